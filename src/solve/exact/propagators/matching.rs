//! A cheapest perfect matching of rows and columns that is mended, not found anew, when prices change.
//!
//! By shortest augmenting paths, as in Jonker and Volgenant, "A shortest augmenting path algorithm for
//! dense and sparse linear assignment problems".

const FREE: usize = usize::MAX;

#[derive(Clone, Debug)]
pub struct Matching {
    /// By row, then by column. Call [`Self::solve`] after a change.
    pub prices: Vec<Vec<i64>>,
    pub column_of: Vec<usize>,
    row_of: Vec<usize>,
    /// The dual values. No price is below the sum of its row's and its column's.
    of_rows: Vec<i64>,
    of_columns: Vec<i64>,
}

impl Matching {
    pub fn new(size: usize) -> Self {
        Self {
            prices: vec![vec![0; size]; size],
            column_of: vec![FREE; size],
            row_of: vec![FREE; size],
            of_rows: vec![0; size],
            of_columns: vec![0; size],
        }
    }

    /// What a price is above its dual values: how much at least a matching with it costs more than the cheapest.
    #[inline]
    pub fn reduced(&self, row: usize, column: usize, price: i64) -> i64 {
        price - self.of_rows[row] - self.of_columns[column]
    }

    /// Returns the least total.
    pub fn solve(&mut self) -> i64 {
        for (row, prices) in self.prices.iter().enumerate() {
            let least = prices.iter().zip(&self.of_columns).map(|(price, dual)| price - dual).min();
            self.of_rows[row] = least.unwrap_or(0);
            let column = self.column_of[row];
            if column != FREE && self.reduced(row, column, prices[column]) > 0 {
                (self.column_of[row], self.row_of[column]) = (FREE, FREE);
            }
        }
        for row in 0..self.prices.len() {
            if self.column_of[row] == FREE {
                self.augment(row);
            }
        }
        self.of_rows.iter().chain(&self.of_columns).sum()
    }

    fn augment(&mut self, first: usize) {
        let size = self.prices.len();
        let (mut distance, mut reached_from) = (vec![i64::MAX; size], vec![first; size]);
        let (mut open, mut closed): (Vec<usize>, Vec<usize>) = ((0..size).collect(), Vec::new());
        let (mut row, mut so_far) = (first, 0);
        let mut column = loop {
            let mut nearest = 0;
            for (position, &column) in open.iter().enumerate() {
                let through = so_far + self.reduced(row, column, self.prices[row][column]);
                if through < distance[column] {
                    (distance[column], reached_from[column]) = (through, row);
                }
                nearest =
                    if distance[column] < distance[open[nearest]] { position } else { nearest };
            }
            let column = open.swap_remove(nearest);
            (row, so_far) = (self.row_of[column], distance[column]);
            if row == FREE {
                break column;
            }
            closed.push(column);
        };
        self.of_rows[first] += so_far;
        for column in closed {
            self.of_columns[column] -= so_far - distance[column];
            self.of_rows[self.row_of[column]] += so_far - distance[column];
        }
        while column != FREE {
            self.row_of[column] = reached_from[column];
            column = std::mem::replace(&mut self.column_of[reached_from[column]], column);
        }
    }
}
