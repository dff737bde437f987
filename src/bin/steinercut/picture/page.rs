//! The sheet around a drawing: its title, its panels' frames and its legend.

use crate::atlas::Point;
use crate::map::{Area, Map};
use crate::words::printable;

pub const INK: &str = "#1f2328";
pub const FAINT: &str = "#59636e";
pub const CUT_COLOR: &str = "#c4103a";
const MARGIN: f64 = 24.0;
const TOP: f64 = 80.0;
const MAP_SIZE: Point = [960.0, 840.0];
const LEAST_SIZE: Point = [640.0, 160.0];
const CLOSE_UP_SIDE: f64 = 460.0;
const LEGEND_ROW: f64 = 26.0;
/// A generous guess, since the viewer chooses the font.
const LETTER_WIDTH: f64 = 0.58;

/// How a line or a mark is drawn.
#[derive(Clone, Copy)]
pub struct Pen {
    pub color: &'static str,
    pub width: f64,
    pub square: bool,
}

impl Pen {
    pub const fn round(color: &'static str, width: f64) -> Self {
        Self {
            color,
            width,
            square: false,
        }
    }

    pub const fn square(color: &'static str, width: f64) -> Self {
        Self {
            color,
            width,
            square: true,
        }
    }
}

pub struct Page {
    title: String,
    body: String,
    width: f64,
    pub map_frame: Area,
    pub close_up_frame: Area,
    /// The height down to which the page is filled.
    bottom: f64,
}

impl Page {
    pub fn new(title: &str, subtitle: &str, map: &Map, close_up: bool) -> Self {
        let [across, down] = map.area.size().map(|side| side.max(1e-3));
        let scale = (MAP_SIZE[0] / across).min(MAP_SIZE[1] / down);
        let least_height = if close_up {
            CLOSE_UP_SIDE
        } else {
            LEAST_SIZE[1]
        };
        let right = MARGIN + (across * scale).max(LEAST_SIZE[0]).round();
        let bottom = TOP + (down * scale).max(least_height).round();
        let close_up_frame = Area {
            low: [right + MARGIN, TOP],
            high: [right + MARGIN + CLOSE_UP_SIDE, TOP + CLOSE_UP_SIDE],
        };
        let mut page = Self {
            title: escaped(title),
            body: String::new(),
            width: MARGIN
                + if close_up {
                    close_up_frame.high[0]
                } else {
                    right
                },
            map_frame: Area {
                low: [MARGIN, TOP],
                high: [right, bottom],
            },
            close_up_frame,
            bottom,
        };
        page.text([MARGIN, 38.0], 22.0, INK, title);
        page.text([MARGIN, 62.0], 14.0, FAINT, subtitle);
        page
    }

    pub fn path(&mut self, data: &str, pen: Pen, unit: f64) {
        let (color, width) = (pen.color, pen.width / unit);
        let cap = if pen.square { "square" } else { "round" };
        self.body += &format!(
            "<path transform=\"scale({unit})\" fill=\"none\" stroke=\"{color}\" \
             stroke-width=\"{width:.1}\" stroke-linecap=\"{cap}\" stroke-linejoin=\"round\" \
             d=\"{data}\"/>\n"
        );
    }

    pub fn outline(&mut self, area: Area, color: &str) {
        let ([x, y], [width, height]) = (area.low, area.size());
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
             fill=\"none\" stroke=\"{color}\" stroke-width=\"1.5\"/>\n"
        );
    }

    /// Text whose baseline starts at a point.
    pub fn text(&mut self, [x, y]: Point, size: f64, color: &str, text: &str) {
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{color}\">{}</text>\n",
            escaped(text)
        );
    }

    /// Text on a light ground, so that it can be read over edges.
    pub fn label(&mut self, area: Area, size: f64, color: &str, text: &str) {
        let ([x, y], [width, height]) = (area.low, area.size());
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
             rx=\"3\" fill=\"white\" fill-opacity=\"0.85\"/>\n"
        );
        self.text([x + 2.0, area.center()[1] + 0.36 * size], size, color, text);
    }

    /// Lays out samples with their meanings below the panels. A square pen stands for a mark.
    pub fn legend(&mut self, entries: &[(Pen, String)]) {
        let mut x = f64::INFINITY;
        for (pen, meaning) in entries {
            let width = 60.0 + text_width(meaning, 14.0) * 0.9;
            if x + width > self.width {
                (x, self.bottom) = (MARGIN, self.bottom + LEGEND_ROW);
            }
            let y = self.bottom;
            let sample = match pen.square {
                true => format!("M{:.0} {y}h.01", x + 15.0),
                false => format!("M{:.0} {y}h24", x + 3.0),
            };
            self.path(&sample, *pen, 1.0);
            self.text([x + 38.0, y + 5.0], 14.0, INK, meaning);
            x += width;
        }
    }

    /// Closes the page, with the credit that the data asks for.
    pub fn finish(mut self, credit: Option<&str>) -> String {
        if let Some(credit) = credit {
            self.bottom += LEGEND_ROW;
            self.text(
                [MARGIN, self.bottom + 5.0],
                12.0,
                FAINT,
                &format!("Map data: {credit}"),
            );
        }
        let (width, height) = (self.width, self.bottom + MARGIN);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
            self.title, self.body
        )
    }
}

pub fn text_width(text: &str, size: f64) -> f64 {
    // East Asian scripts begin here, and their letters are square.
    let width = |letter| {
        if letter >= '\u{2e80}' {
            1.0
        } else {
            LETTER_WIDTH
        }
    };
    size * text.chars().map(width).sum::<f64>()
}

fn escaped(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}
