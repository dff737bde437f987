//! Time against size as SVG, on logarithmic axes.

const WIDTH: f64 = 760.0;
const HEIGHT: f64 = 480.0;
/// The edges of the frame. The labels of the lines stand to its right.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 600.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 430.0;
const LABEL_HEIGHT: f64 = 15.0;
const INK: &str = "#333";
const COLORS: [&str; 6] = [
    "#0b62a4", "#c2510a", "#11805a", "#a2338f", "#80660a", "#555",
];

/// Each line has a label, and its seconds at each of `sizes`.
pub fn draw(sizes: &[usize], mut lines: Vec<(String, Vec<f64>)>) -> String {
    let last = sizes.len() - 1;
    lines.sort_by(|a, b| b.1[last].total_cmp(&a.1[last]));
    let decades = lines.iter().flat_map(|line| &line.1).map(|t| t.log10());
    let low = decades.clone().fold(f64::INFINITY, f64::min).floor();
    let high = decades.fold(low + 1.0, f64::max).ceil();
    // The sizes rise by a constant factor.
    let x = |index: usize| LEFT + (RIGHT - LEFT) * index as f64 / last.max(1) as f64;
    let y = |seconds: f64| BOTTOM - (BOTTOM - TOP) * (seconds.log10() - low) / (high - low);

    let middle = (LEFT + RIGHT) / 2.0;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {HEIGHT}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"{WIDTH}\" height=\"{HEIGHT}\" fill=\"white\"/>\n"
    );
    svg += &text([middle, 20.0], "middle", INK, "Time of one solve");
    svg += &text([middle, HEIGHT - 14.0], "middle", INK, "Vertices");
    for decade in low as i32..=high as i32 {
        let level = y(10f64.powi(decade));
        svg += &line(&[[LEFT, level], [RIGHT, level]], "#ddd", 1.0);
        svg += &text([LEFT - 8.0, level], "end", INK, &duration(decade));
    }
    for (index, size) in sizes.iter().enumerate() {
        svg += &line(&[[x(index), TOP], [x(index), BOTTOM]], "#ddd", 1.0);
        svg += &text(
            [x(index), BOTTOM + 14.0],
            "middle",
            INK,
            &format!("{size:e}"),
        );
    }
    let mut label_level = f64::NEG_INFINITY;
    for (rank, (label, times)) in lines.iter().enumerate() {
        let color = COLORS[rank % COLORS.len()];
        let points: Vec<_> = (0..=last).map(|i| [x(i), y(times[i])]).collect();
        // Labels keep clear of each other, and leave room for those still to come.
        let lowest = BOTTOM - LABEL_HEIGHT * (lines.len() - 1 - rank) as f64;
        label_level = points[last][1].min(lowest).max(label_level + LABEL_HEIGHT);
        svg += &line(&points, color, 1.6);
        svg += &line(&[points[last], [RIGHT + 36.0, label_level]], color, 0.4);
        svg += &text([RIGHT + 40.0, label_level], "start", color, label);
    }
    svg + "</svg>\n"
}

/// Ten to the `decade` seconds, in a handy unit.
fn duration(decade: i32) -> String {
    let (shift, unit) = match decade {
        0.. => (0, "s"),
        -3..0 => (3, "ms"),
        _ => (6, "µs"),
    };
    format!("{} {unit}", 10f64.powi(decade + shift))
}

fn line(points: &[[f64; 2]], color: &str, width: f64) -> String {
    let points: Vec<_> = points
        .iter()
        .map(|[x, y]| format!("{x:.1},{y:.1}"))
        .collect();
    let points = points.join(" ");
    format!(
        "<polyline points=\"{points}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{width}\"/>\n"
    )
}

/// Text whose middle is at height `y`.
fn text([x, y]: [f64; 2], anchor: &str, color: &str, text: &str) -> String {
    let (y, text) = (y + 4.0, text.replace('&', "&amp;").replace('<', "&lt;"));
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{color}\">{text}</text>\n"
    )
}
