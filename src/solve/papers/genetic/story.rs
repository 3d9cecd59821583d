//! Births and generations, told as steps.

use super::Member;
use super::chromosome::{Chromosome, duration};
use super::decoder::Decoder;
use crate::model::Problem;
use crate::solve::papers::trace::MOST_ROWS;
use crate::solve::{Step, Table};

const MOST_GENES: usize = 30;

/// The family is the mother, the father and the child.
pub fn birth(
    decoder: &mut Decoder<'_>,
    family: [&Member; 3],
    [first, second]: [usize; 2],
    mutations: usize,
    is_best: bool,
) -> Step {
    let problem = decoder.problem;
    let schedule = decoder.schedule();
    let changes = match mutations {
        0 => "no mutation".into(),
        1 => "1 mutation".into(),
        _ => format!("{mutations} mutations"),
    };
    let text = format!(
        "A child takes its first {first} genes from the mother, the next {} from the father and the rest from the mother. With {changes} it gives {}{}.",
        second - first,
        family[2].rating.words(problem),
        if is_best { ", the best so far" } else { "" }
    );
    let rows = ["Mother", "Father", "Child"].into_iter().zip(family);
    let rows = rows.map(|(role, member)| {
        [role.into(), member.rating.words(problem), spelt(problem, &member.chromosome)]
    });
    Step {
        focus: schedule
            .placed()
            .filter(|(_, one)| !one.pieces.is_empty())
            .map(|(activity, _)| activity)
            .collect(),
        schedule: Some(schedule),
        tables: vec![
            Table::new("Parents and child", ["Member", "Value", "List of slices"], rows)
                .choosing(2),
        ],
        ..Step::new("Crossover", text)
    }
}

/// The members are sorted, the best first.
pub fn generation(decoder: &mut Decoder<'_>, members: &[Member], number: i64) -> Step {
    let problem = decoder.problem;
    decoder.decode(&members[0].chromosome);
    let opening = match number {
        0 => "The first population is drawn at random".into(),
        _ => format!("In generation {number} the best of parents and children survive"),
    };
    let (best, worst) = (members[0].rating, members[members.len() - 1].rating);
    let spread = if best == worst {
        format!("all with {}", best.words(problem))
    } else {
        format!("from {} to {}", best.words(problem), worst.words(problem))
    };
    let groups = members.chunk_by(|one, other| one.rating == other.rating).take(MOST_ROWS);
    let rows = groups.map(|group| [group[0].rating.words(problem), group.len().to_string()]);
    Step {
        schedule: Some(decoder.schedule()),
        tables: vec![
            Table::new("Spread of the population", ["Value", "Members"], rows).choosing(0),
        ],
        ..Step::new(
            "Selection",
            format!("{opening}: {} different schedules, {spread}.", members.len()),
        )
    }
}

/// As in `a, b (1–2), c, b (3–5)`.
fn spelt(problem: &Problem, chromosome: &Chromosome) -> String {
    let scale = problem.scale();
    let genes = chromosome.0.iter().enumerate().take(MOST_GENES).map(|(index, gene)| {
        let (name, done) = (problem.name(gene.activity), chromosome.done_before(index));
        match gene.through - done {
            work if work == duration(problem, gene.activity) => name.to_owned(),
            _ if scale.ticks() > 1 => {
                format!("{name} ({} to {})", scale.show(done), scale.show(gene.through))
            }
            1 => format!("{name} ({})", gene.through),
            _ => format!("{name} ({}–{})", done + 1, gene.through),
        }
    });
    let rest = (chromosome.0.len() > MOST_GENES).then(|| "…".to_owned());
    genes.chain(rest).collect::<Vec<_>>().join(", ")
}
