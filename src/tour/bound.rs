//! From checked input to bounds, by either method.

use super::ascent;
use super::distances::too_long;
use super::packing::{self, ExactCuts};
use super::reduced::Reduced;
use super::result::TourBound;
use super::settings::{BoundMethod, BoundOptions};
use crate::cut::Input;
use crate::support::{Meter, Result, stop_of};

pub(crate) fn bound(
    input: Input,
    settings: &BoundOptions,
    cuts: ExactCuts,
    meter: &mut Meter,
) -> Result<TourBound> {
    let mut bound = TourBound {
        lower: 0.0,
        upper: f64::INFINITY,
        solution: Vec::new(),
        penalties: Vec::new(),
        stopped: None,
    };
    let outcome = match (Reduced::new(input, meter), settings.method) {
        (Ok(graph), BoundMethod::Ascent) => ascent::run(&graph?, &mut bound, meter),
        (Ok(graph), BoundMethod::Packing) => {
            packing::run(&graph?, settings.epsilon, cuts, &mut bound, meter)
        }
        (Err(halt), _) => Err(halt),
    };
    bound.stopped = stop_of(outcome)?;
    if bound.lower.is_infinite() || bound.upper.is_infinite() && !bound.solution.is_empty() {
        return Err(too_long());
    }
    Ok(bound)
}
