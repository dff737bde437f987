//! A flow in the picture of its cut: wider where it is larger, with arrows along it.

use std::collections::HashSet;

use super::page::Pen;
use super::panel::Panel;
use crate::amount::Amount;
use crate::parting::EdgeFlow;

const COLOR: &str = "#1a7f4b";
const ARROW_COLOR: &str = "#0b3d23";
/// The pixels of width for up to a quarter of the largest amount, up to half of it, and so on.
const WIDTHS: [f64; 4] = [1.5, 3.0, 4.5, 6.0];
const CLASS_STROKES: usize = 8_000;
/// The page is parted into squares of this side, and each gets one arrow at most.
const ARROW_SPACING: f64 = 44.0;
const ARROW_SIZE: f64 = 5.5;

fn largest(flow: &[EdgeFlow]) -> Option<Amount> {
    flow.iter()
        .map(|flow| flow.amount)
        .max_by(|a, b| a.compare(*b))
}

pub fn lines(panel: &mut Panel, flow: &[EdgeFlow]) {
    let largest = largest(flow).map_or(1.0, Amount::to_f64);
    let class_of = |flow: &EdgeFlow| {
        ((4.0 * (flow.amount.to_f64() / largest)).ceil() as usize).clamp(1, 4) - 1
    };
    for (class, width) in WIDTHS.into_iter().enumerate() {
        let pen = Pen::round(COLOR, width * (0.3 + panel.line_width() / 2.6));
        let mut ends = flow
            .iter()
            .filter(|flow| class_of(flow) == class)
            .map(|flow| flow.ends);
        panel.edges(&mut ends, pen, CLASS_STROKES);
    }
}

pub fn arrows(panel: &mut Panel, flow: &[EdgeFlow]) {
    let (mut taken, mut data) = (HashSet::new(), String::new());
    for [[x, y], [to_x, to_y]] in flow.iter().filter_map(|flow| panel.on_page(flow.ends)) {
        let (length, middle) = (
            (to_x - x).hypot(to_y - y),
            [x.midpoint(to_x), y.midpoint(to_y)],
        );
        if length > 0.0 && taken.insert(middle.map(|value| (value / ARROW_SPACING) as u32)) {
            let [dx, dy] = [to_x - x, to_y - y].map(|step| step / length * ARROW_SIZE);
            let [tip_x, tip_y] = [middle[0] + dx / 2.0, middle[1] + dy / 2.0];
            let barb = |turn: f64| {
                format!(
                    "{:.1} {:.1}",
                    tip_x - dx - turn * dy,
                    tip_y - dy + turn * dx
                )
            };
            data += &format!("M{}L{tip_x:.1} {tip_y:.1}L{}", barb(0.8), barb(-0.8));
        }
    }
    if !data.is_empty() {
        panel.path(&data, Pen::round(ARROW_COLOR, 1.6));
    }
}

pub fn legend(flow: &[EdgeFlow]) -> Option<(Pen, String)> {
    let meaning = format!("flow, widest at {}", largest(flow)?);
    Some((Pen::round(COLOR, WIDTHS[3]), meaning))
}
