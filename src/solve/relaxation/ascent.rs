//! The length of the steps, after Held, Wolfe and Crowder, "Validation of subgradient optimization".

const PATIENCE: u32 = 8;
const LEAST_BOLDNESS: f64 = 0.002;
/// How much of the last direction stays in the next, which damps zigzags.
pub const MOMENTUM: f64 = 0.5;

pub struct Ascent {
    /// The share of the distance to the best schedule that a step aims at.
    pub boldness: f64,
    best: f64,
    steps_in_vain: u32,
}

impl Default for Ascent {
    fn default() -> Self {
        Self { boldness: 1.0, best: f64::MIN, steps_in_vain: 0 }
    }
}

impl Ascent {
    pub fn note(&mut self, value: f64) {
        let is_gain = value > self.best + 1e-5 * value.abs();
        (self.best, self.steps_in_vain) =
            if is_gain { (value, 0) } else { (self.best, self.steps_in_vain + 1) };
        if self.steps_in_vain == PATIENCE {
            (self.boldness, self.steps_in_vain) = (0.6 * self.boldness, 0);
        }
    }

    pub fn is_spent(&self) -> bool {
        self.boldness < LEAST_BOLDNESS
    }
}
