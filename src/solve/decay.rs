//! The exponential function from the four basic operations, which round alike on every platform.

const SQUARINGS: u32 = 24;

/// e to the power of `-amount`, for an amount of 0 or more. Good to about five digits up to 20.
pub fn decay(amount: f64) -> f64 {
    let root = 1.0 / (1.0 + amount / f64::from(1 << SQUARINGS));
    (0..SQUARINGS).fold(root, |power, _| power * power)
}

#[test]
fn decay_is_close_to_the_exponential_function() {
    for amount in [0.0, 0.01, 1.0, 7.5, 15.0] {
        assert!((decay(amount) * f64::exp(amount) - 1.0).abs() < 1e-5, "{amount}");
    }
    assert_eq!(decay(1e9), 0.0);
}
