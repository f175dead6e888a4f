//! Words with tiles among them, and how they are set and painted.

use super::Vocabulary;
use crate::automaton::Head;
use crate::game::prelude::*;
use crate::game::ui::widgets::Tile;
use crate::game::ui::{Type, palette};
use crate::text::{printable, shortened};

const SPACE: f32 = 4.0;
/// The room that an eye takes before its name.
const EYE: f32 = 17.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::game) enum Token {
    Words(String),
    /// Words that only hold the sentence together.
    Quiet(String),
    /// A symbol, a note of the pile's own, or the marker.
    Tile(char),
    Eye(Head),
    State(String),
    NewLine,
}

pub(in crate::game) type Phrase = Vec<Token>;

/// A phrase with a place for each token.
#[derive(Clone)]
pub(in crate::game) struct Typeset {
    pub size: Vec2,
    kind: Type,
    pieces: Vec<(Rect, Token)>,
}

fn eye_name(head: Head, vocabulary: &Vocabulary) -> String {
    vocabulary.heads.get(head.index()).map_or(String::new(), |name| printable(&shortened(name, 12)))
}

pub(in crate::game) fn paint_eye(painter: &Painter, centre: Pos2, radius: f32, colour: Color32) {
    let white = Color32::from_rgb(0xff, 0xfd, 0xf7);
    painter.circle(centre, radius - 1.0, white, Stroke::new(2.0, colour));
    painter.circle_filled(centre + vec2(0.0, radius * 0.14), radius * 0.4, Color32::from_rgb(0x1d, 0x22, 0x33));
}

impl Typeset {
    /// Sets `phrase` in lines of at most `width`, each centred if `is_centred`.
    pub fn new(ui: &Ui, phrase: &[Token], vocabulary: &Vocabulary, kind: Type, width: f32, is_centred: bool) -> Self {
        let measure =
            |text: &str| ui.painter().layout_no_wrap(text.to_owned(), kind.font(), Color32::PLACEHOLDER).size().x;
        let height = (kind.size() * 1.42).round();
        let mut lines: Vec<Vec<(Rect, Token)>> = vec![Vec::new()];
        for token in phrase {
            let (own, is_attached) = match token {
                Token::Words(text) | Token::Quiet(text) => (measure(text), text.starts_with([',', '.', ':'])),
                Token::Tile(_) => (height, false),
                Token::Eye(head) => (EYE + measure(&eye_name(*head, vocabulary)), false),
                Token::State(name) => ((measure(name) + 14.0).max(height), false),
                Token::NewLine => (0.0, false),
            };
            let last = lines.last().and_then(|line| line.last());
            let mut left = last.map_or(0.0, |(rect, _)| rect.right() + if is_attached { 0.0 } else { SPACE });
            if *token == Token::NewLine || (left > 0.0 && left + own > width && !is_attached) {
                lines.push(Vec::new());
                left = 0.0;
            }
            let top = (lines.len() - 1) as f32 * (height + 2.0);
            if let Some(line) = lines.last_mut().filter(|_| *token != Token::NewLine) {
                line.push((Rect::from_min_size(pos2(left, top), vec2(own, height)), token.clone()));
            }
        }
        let length = |line: &[(Rect, Token)]| line.last().map_or(0.0, |(rect, _)| rect.right());
        let widest = lines.iter().map(|line| length(line)).fold(0.0, f32::max);
        let size = vec2(widest, lines.len() as f32 * (height + 2.0) - 2.0);
        let indented = lines.into_iter().flat_map(|line| {
            let indent = vec2(if is_centred { ((widest - length(&line)) / 2.0).round() } else { 0.0 }, 0.0);
            line.into_iter().map(move |(rect, token)| (rect.translate(indent), token))
        });
        Self { size, kind, pieces: indented.collect() }
    }

    pub fn paint(&self, ui: &Ui, centre: Pos2, vocabulary: &Vocabulary, ink: Color32) {
        let (colours, painter) = (palette(ui), ui.painter());
        let corner = (centre - self.size / 2.0).round().to_vec2();
        let write = |at: Pos2, align, text: &str, ink| _ = painter.text(at, align, text, self.kind.font(), ink);
        for (rect, token) in &self.pieces {
            let rect = rect.translate(corner);
            match token {
                Token::Words(text) => write(rect.left_center(), Align2::LEFT_CENTER, text, ink),
                Token::Quiet(text) => write(rect.left_center(), Align2::LEFT_CENTER, text, colours.quiet),
                Token::Tile(glyph) => Tile::of_glyph(ui.ctx(), &vocabulary.alphabet, *glyph).paint(ui, rect),
                Token::Eye(head) => {
                    let colour = colours.lane(head.index());
                    paint_eye(painter, rect.left_center() + vec2(7.0, 0.5), 7.0, colour);
                    write(
                        rect.left_center() + vec2(EYE, 0.0),
                        Align2::LEFT_CENTER,
                        &eye_name(*head, vocabulary),
                        colour,
                    );
                }
                Token::State(name) => {
                    let edge = Stroke::new(1.5, colours.quiet);
                    painter.rect(rect, rect.height() / 2.0, colours.raised, edge, StrokeKind::Inside);
                    write(rect.center(), Align2::CENTER_CENTER, name, ink);
                }
                Token::NewLine => {}
            }
        }
    }
}
