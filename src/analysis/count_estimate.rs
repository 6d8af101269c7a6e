//! Counts too large to finish, estimated from random dives into the tree of perturbations.
//!
//! Knuth's estimator follows one random path, and multiplies the choices that it meets on the way. A path
//! that ends in a dead end gives 0. The mean over all paths is the count: a solution that is reached once in n dives
//! gives n each time. The spread of the dives gives the error bar. The products overflow an `f64` on large grids, so a
//! dive returns a logarithm, and the sums are kept as multiples of the largest result so far.

use std::f64::consts::LN_10;
use std::fmt;
use std::sync::Arc;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use crate::solver::{Incidence, OpenRoutes, Problem};
use crate::transport::Change;

/// Fewer dives than this that reach a solution say too little of their own spread.
const FEWEST_HITS: usize = 100;

/// A count is estimated until its error is this small, over at least `FEWEST_DIVES` and at most `MAX_DIVES`.
const WANTED_ERROR: f64 = 0.02;
const FEWEST_DIVES: usize = 2000;
const MAX_DIVES: usize = 100_000;

/// Past this error an estimate comes with a caveat.
const ROUGH_ERROR: f64 = 0.25;

/// It prints as `~6.7e21 ±2%`, which cannot be taken for a count.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Estimate {
    /// A 25x25 has more solutions than an `f64` can hold.
    pub log10: f64,
    /// Half of the 95% interval, as a share of the estimate.
    pub error: f64,
    pub dives: usize,
}

impl Estimate {
    /// A wide bar means that a few dives carry the mean, and rarer ones that would raise it were not met.
    pub fn caveat(self) -> Option<&'static str> {
        (self.error > ROUGH_ERROR).then_some("a few dives carry this estimate, so the count may well lie above its bar")
    }

    fn is_enough(self) -> bool {
        self.dives >= MAX_DIVES || (self.dives >= FEWEST_DIVES && self.error <= WANTED_ERROR)
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut power = self.log10.floor();
        let mut mantissa = 10f64.powf(self.log10 - self.log10.floor());
        // Enough digits that rounding is small beside the error, which itself is rounded up.
        let decimals = (1..3).find(|&decimals| 0.1f64.powi(decimals) <= mantissa * self.error).unwrap_or(3);
        if mantissa + 0.5 * 0.1f64.powi(decimals) >= 10.0 {
            power += 1.0;
            mantissa = 1.0;
        }
        let percent = 100.0 * self.error;
        let percent = if percent < 1.0 { (10.0 * percent).ceil().max(1.0) / 10.0 } else { percent.ceil() };
        write!(f, "~{mantissa:.*}e{power} ±{percent}%", decimals as usize)
    }
}

pub(crate) struct Estimator {
    incidence: Arc<Incidence>,
    root: Option<OpenRoutes>,
    random: Rng,
    dives: usize,
    /// The dives that reached a solution.
    hits: usize,
    /// The sums of the dives' results and of their squares, in units of e to the `scale`.
    scale: f64,
    sum: f64,
    sum_of_squares: f64,
}

impl Estimator {
    pub fn new(problem: &Problem, seed: u64) -> Self {
        let incidence = Incidence::of(&problem.puzzle);
        let root = OpenRoutes::new(&incidence, &problem.costs()).ok();
        Self {
            incidence,
            root,
            random: Rng::with_seed(seed),
            dives: 0,
            hits: 0,
            scale: 0.0,
            sum: 0.0,
            sum_of_squares: 0.0,
        }
    }

    pub fn dive(&mut self) {
        self.dives += 1;
        if let Some(result) = self.follow_a_path() {
            let scale = self.scale.max(result);
            let shrink = (self.scale - scale).exp();
            let scaled = (result - scale).exp();
            self.sum = self.sum * shrink + scaled;
            self.sum_of_squares = self.sum_of_squares * shrink * shrink + scaled * scaled;
            self.scale = scale;
            self.hits += 1;
        }
    }

    /// The logarithm of the product of the choices; `None` for a dead end.
    fn follow_a_path(&mut self) -> Option<f64> {
        let incidence = &*self.incidence;
        let mut open = self.root.clone()?;
        let mut result = 0.0;
        let size = incidence.shape.size();
        let cells = incidence.shape.cell_count();
        // A row at a time, and in it the cell with fewest routes: of the orders tried, that varies least.
        for row in (0..cells).step_by(size) {
            while let Some((count, demand)) = (row..row + size)
                .map(|demand| (open.mask(demand).count_ones(), demand))
                .filter(|&(count, _)| count > 1)
                .min()
            {
                let route = incidence.members(demand, open.mask(demand)).nth(self.random.u32(..count) as usize)?;
                result += f64::from(count).ln();
                open.apply(incidence, Change::Pin(incidence.route(route))).ok()?;
            }
        }
        Some(result)
    }

    pub fn estimate(&self) -> Option<Estimate> {
        let dives = self.dives as f64;
        let relative_variance = (dives * self.sum_of_squares / (self.sum * self.sum) - 1.0).max(0.0);
        let error = 1.96 * (relative_variance / (dives - 1.0)).sqrt();
        let log10 = (self.scale + (self.sum / dives).ln()) / LN_10;
        (self.hits >= FEWEST_HITS).then_some(Estimate { log10, error, dives: self.dives })
    }

    /// Whether more dives are worth their time to someone who waits for one figure.
    pub fn wants_more(&self) -> bool {
        self.dives < MAX_DIVES && !self.estimate().is_some_and(Estimate::is_enough)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Puzzle, Shape};

    const SEEDS: u64 = 50;

    fn estimate(shape: Shape, seed: u64) -> Estimate {
        let mut estimator = Estimator::new(&Problem::new(Puzzle::empty(shape), true), seed);
        (0..FEWEST_DIVES).for_each(|_| estimator.dive());
        estimator.estimate().unwrap()
    }

    #[test]
    fn known_counts_are_met_within_a_tenth_and_the_error_bars_cover_them_as_often_as_they_claim() {
        let known = [
            (Shape::sudoku(3, 3), 6.671e21),
            (Shape::sudoku(2, 3), 28_200_960.0),
            (Shape::latin(7), 61_479_419_904_000.0),
        ];
        let mut covered = 0;
        for (shape, count) in known {
            for seed in 0..SEEDS {
                let Estimate { log10, error, .. } = estimate(shape.unwrap(), seed);
                let miss = (count / 10f64.powf(log10) - 1.0).abs();
                assert!(miss < 0.1, "{shape:?}, seed {seed}: {miss}");
                covered += usize::from(miss <= error);
            }
        }
        // 95% of 150 is 142. Honest bars fall outside this range for 1 set of seeds in 200.
        assert!((135..150).contains(&covered), "{covered}");
    }

    #[test]
    fn an_estimate_prints_as_many_digits_as_it_has_earned() {
        let print = |count: f64, error| Estimate { log10: count.log10(), error, dives: 30 }.to_string();
        assert_eq!(print(6.671e21, 0.0192), "~6.7e21 ±2%");
        assert_eq!(print(1.234e7, 0.0192), "~1.23e7 ±2%");
        assert_eq!(print(6.671e21, 0.0012), "~6.671e21 ±0.2%");
        assert_eq!(print(9.97e5, 0.31), "~1.0e6 ±31%");
        assert_eq!(Estimate { log10: 308.64, error: 0.5, dives: 30 }.to_string(), "~4.4e308 ±50%");
    }
}
