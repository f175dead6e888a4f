//! A race as a 16:9 slide: its first rounds as tiles, the misses chart, and the verdicts.

use super::colours::{CARD, GROUND, HIT, LANES, MISS, QUIET, RAISED, Rgb, SYMBOLS, TEXT};
use crate::emitter::EmitterKind;
use crate::judge::{Judgement, Verdict};
use crate::race::Race;
use crate::text::{self, counted, grouped};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const WIDTH: f64 = 1600.0;
const HEIGHT: f64 = 900.0;
const MARGIN: f64 = 72.0;
const PADDING: f64 = 28.0;
const GAP: f64 = 20.0;
/// Rounds drawn as tiles, and points on a line of the chart. These bound the size of the file.
const TILES: usize = 32;
const POINTS: usize = 400;
/// A generous guess at a character's width, in font sizes: the viewer chooses the font.
const ADVANCE: f64 = 0.56;

/// So that lines can be told apart without colour, and seen where they overlap.
const DASHES: [&str; 4] = ["none", "12 8", "1 8", "14 7 1 7"];

/// A race up to its current round, as a picture for slides. `judgements` has an entry for each lane.
pub(crate) fn draw(title: &str, race: &Race, judgements: &[Option<Judgement>]) -> String {
    let mut slide = Slide { race, judgements, elements: Vec::new() };
    let across = WIDTH - 2.0 * MARGIN;
    slide.write((MARGIN, 96.0), Type::strong(44.0, TEXT), &fitted(title, 48.0, across));
    // Whoever sees the slide did not write it, so it is named as its replay is.
    let is_persons = matches!(race.game().setup.emitter, EmitterKind::Human);
    let source = if is_persons { "a tape".to_owned() } else { race.game().emitter_label() };
    let about = format!("{} of {source}", counted(race.round() as u64, "round"));
    slide.write((MARGIN, 136.0), Type::plain(23.0, QUIET), &fitted(&about, 23.0, across));
    let top = slide.tiles(164.0) + GAP;
    let (split, bottom) = (930.0, HEIGHT - 48.0);
    slide.chart(Area { left: MARGIN, top, right: split, bottom });
    slide.verdicts(Area { left: split + GAP, top, right: WIDTH - MARGIN, bottom });
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" role="img" font-family="Inter, 'Segoe UI', Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<title>{}</title>
<rect width="{WIDTH}" height="{HEIGHT}" fill="{GROUND}"/>
{}
</svg>
"#,
        escaped(&text::shortened(title, 200)),
        slide.elements.join("\n")
    )
}

type Point = (f64, f64);

#[derive(Clone, Copy)]
struct Area {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

#[derive(Clone, Copy)]
struct Type {
    size: f64,
    colour: Rgb,
    weight: u16,
    anchor: &'static str,
}

impl Type {
    fn plain(size: f64, colour: Rgb) -> Self {
        Self { size, colour, weight: 400, anchor: "start" }
    }

    fn strong(size: f64, colour: Rgb) -> Self {
        Self { weight: 600, ..Self::plain(size, colour) }
    }

    fn centred(self) -> Self {
        Self { anchor: "middle", ..self }
    }

    fn ending(self) -> Self {
        Self { anchor: "end", ..self }
    }
}

struct Slide<'a> {
    race: &'a Race,
    judgements: &'a [Option<Judgement>],
    elements: Vec<String>,
}

impl Slide<'_> {
    fn lanes(&self) -> usize {
        self.race.lanes().len()
    }

    fn judgement(&self, lane: usize) -> Option<Judgement> {
        self.judgements.get(lane).copied().flatten()
    }

    /// The only way that text gets onto the slide.
    fn write(&mut self, (x, y): Point, Type { size, colour, weight, anchor }: Type, words: &str) {
        self.elements.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" font-weight="{weight}" text-anchor="{anchor}" fill="{colour}">{}</text>"#,
            escaped(words)
        ));
    }

    fn patch(&mut self, Area { left, top, right, bottom }: Area, radius: f64, colour: Rgb) {
        let (width, height) = (right - left, bottom - top);
        self.elements.push(format!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}" fill="{colour}"/>"#
        ));
    }

    /// A line that starts at a point and goes on by SVG's path commands.
    fn stroke(&mut self, (x, y): Point, commands: &str, colour: Rgb, width: f64, dashes: &str) {
        self.elements.push(format!(
            r#"<path d="M{x:.1} {y:.1}{commands}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"/>"#
        ));
    }

    fn lane_stroke(&mut self, lane: usize, start: Point, commands: &str) {
        self.stroke(start, commands, lane_colour(lane), 3.5, DASHES[lane % DASHES.len()]);
    }

    /// Draws a card, and gives the room inside it.
    fn card(&mut self, area: Area) -> Area {
        self.patch(area, 16.0, CARD);
        let Area { left, top, right, bottom } = area;
        Area { left: left + PADDING, top: top + PADDING, right: right - PADDING, bottom: bottom - PADDING }
    }

    /// The start of the tape, over a tick or a cross for each guess. Gives the card's lower edge.
    fn tiles(&mut self, top: f64) -> f64 {
        const NAMES: f64 = 216.0;
        const TILE: f64 = 33.0;
        let (race, row) = (self.race, if self.lanes() > 4 { 26.0 } else { 34.0 });
        let bottom = top + 2.0 * PADDING + TILE + row * self.lanes() as f64;
        let room = self.card(Area { left: MARGIN, top, right: WIDTH - MARGIN, bottom });
        let pitch = (room.right - room.left - NAMES) / TILES as f64;
        let middle = |lane: usize| room.top + TILE + 8.0 + row * (lane as f64 + 0.5);
        let shown = &race.tape()[..race.round().min(TILES)];
        let heading = if shown.len() < race.round() { format!("first {TILES} symbols") } else { "tape".to_owned() };
        self.write((room.left, room.top + 23.0), Type::plain(19.0, QUIET), &heading);
        for lane in 0..self.lanes() {
            let name = fitted(race.game().lane_name(lane), 21.0, NAMES - 8.0);
            self.write((room.left, middle(lane) + 6.5), Type::strong(19.0, lane_colour(lane)), &name);
        }
        for (index, &symbol) in shown.iter().enumerate() {
            let x = room.left + NAMES + pitch * (index as f64 + 0.5);
            let tile = Area { left: x - TILE / 2.0, top: room.top, right: x + TILE / 2.0, bottom: room.top + TILE };
            self.patch(tile, 7.0, SYMBOLS[symbol.index() % SYMBOLS.len()]);
            let glyph = race.alphabet().glyph(symbol).to_string();
            self.write((x, room.top + 23.5), Type::strong(21.0, TEXT).centred(), &glyph);
            for lane in 0..self.lanes() {
                self.mark((x, middle(lane)), race.guesses(lane).get(index).map(|guess| guess.symbol() == symbol));
            }
        }
        bottom
    }

    /// A tick for a hit, a cross on a patch for a miss, and a dash for no guess at all.
    fn mark(&mut self, (x, y): Point, is_hit: Option<bool>) {
        match is_hit {
            Some(true) => self.stroke((x - 6.0, y), "l4 5l8 -10", HIT, 2.5, "none"),
            Some(false) => {
                self.patch(Area { left: x - 11.0, top: y - 11.0, right: x + 11.0, bottom: y + 11.0 }, 11.0, MISS);
                self.stroke((x - 4.0, y - 4.0), "l8 8m0 -8l-8 8", CARD, 2.4, "none");
            }
            None => self.stroke((x - 6.0, y), "h12", MISS, 2.5, "none"),
        }
    }

    fn chart(&mut self, area: Area) {
        let (race, room) = (self.race, self.card(area));
        self.write((room.left, room.top + 14.0), Type::strong(19.0, TEXT), "Misses so far");
        let (rounds, most) =
            (race.round().max(1), (0..self.lanes()).map(|lane| race.score(lane).misses()).fold(1, u64::max));
        let ceiling = most.next_multiple_of(tick(most));
        let labels = grouped(ceiling).len() as f64 * 16.0 * ADVANCE + 14.0;
        let plot = Area {
            left: room.left + labels,
            top: room.top + 58.0,
            right: room.right - 24.0,
            bottom: room.bottom - 22.0,
        };
        let x = |round: usize| plot.left + (plot.right - plot.left) * round as f64 / rounds as f64;
        let y = |misses: u64| plot.bottom - (plot.bottom - plot.top) * misses as f64 / ceiling as f64;
        for misses in (0..=ceiling).step_by(tick(most) as usize) {
            self.stroke((plot.left, y(misses)), &format!("H{:.1}", plot.right), RAISED, 1.5, "none");
            self.write((plot.left - 12.0, y(misses) + 5.5), Type::plain(16.0, QUIET).ending(), &grouped(misses));
        }
        for round in (0..=rounds).step_by(tick(rounds as u64) as usize) {
            let label = if round == 0 { "round 0".to_owned() } else { grouped(round as u64) };
            self.write((x(round), plot.bottom + 28.0), Type::plain(16.0, QUIET).centred(), &label);
        }
        let place = |lane, round| (x(round), y(race.score_at(lane, round).misses()));
        for lane in 0..self.lanes() {
            let points = race.round().min(POINTS);
            let sampled = (1..=points).map(|point| (race.round() as u64 * point as u64 / points as u64) as usize);
            let line: String =
                sampled.map(|round| place(lane, round)).map(|(x, y)| format!("L{x:.1} {y:.1}")).collect();
            self.lane_stroke(lane, place(lane, 0), &line);
        }
        for lane in 0..self.lanes() {
            if let Some(Verdict::Mastered { from, .. }) = self.judgement(lane).map(|judgement| judgement.verdict())
                && from.0 <= race.round() as u64
            {
                self.flag(place(lane, from.0 as usize), 34.0, lane_colour(lane));
            }
        }
    }

    fn flag(&mut self, (x, y): Point, height: f64, colour: Rgb) {
        let (reach, drop) = (height * 0.6, height * 0.22);
        self.elements.push(format!(
            r#"<path class="flag" d="M{x:.1} {y:.1}v-{height}l{reach:.1} {drop:.1}l-{reach:.1} {drop:.1}" fill="{colour}" stroke="{colour}" stroke-width="2"/>"#
        ));
    }

    /// The chart's legend too. A reason is given only if all of it fits.
    fn verdicts(&mut self, area: Area) {
        const REASON: f64 = 16.0;
        const LEADING: f64 = 22.0;
        let room = self.card(area);
        let row = ((room.bottom - room.top + 16.0) / self.lanes() as f64).min(200.0);
        let (size, left) = (if row < 56.0 { 16.0 } else { 21.0 }, room.left + 56.0);
        let reason = |lane| self.judgement(lane).map(|it| wrapped(&it.reason(), REASON, room.right - left));
        let reasons: Vec<Vec<String>> = (0..self.lanes()).map(|lane| reason(lane).unwrap_or_default()).collect();
        let has_room = reasons.iter().all(|lines| 3.0 * size + LEADING * lines.len() as f64 <= row);
        for (lane, reason) in reasons.iter().enumerate() {
            let y = room.top + row * lane as f64 + size * 0.6;
            let misses = counted(self.race.score(lane).misses(), "miss");
            let for_name = room.right - left - (misses.len() + 2) as f64 * size * ADVANCE;
            self.lane_stroke(lane, (room.left, y - size * 0.3), "h40");
            let name = fitted(self.race.game().lane_name(lane), size * 1.1, for_name);
            self.write((left, y), Type::strong(size, lane_colour(lane)), &name);
            self.write((room.right, y), Type::plain(size, TEXT).ending(), &misses);
            let (verdict, y) = (self.judgement(lane).map(|judgement| judgement.verdict()), y + size * 1.2);
            if let Some(Verdict::Mastered { .. }) = verdict {
                self.flag((left - 22.0, y), size * 0.8, lane_colour(lane));
            }
            let summary = verdict.map_or("no verdict yet".to_owned(), Verdict::summary);
            self.write((left, y), Type::plain(size - 3.0, TEXT), &fitted(&summary, size - 4.0, room.right - left));
            for (index, line) in reason.iter().enumerate().filter(|_| has_room) {
                self.write((left, y + 4.0 + LEADING * (index + 1) as f64), Type::plain(REASON, QUIET), line);
            }
        }
    }
}

fn lane_colour(lane: usize) -> Rgb {
    LANES[lane % LANES.len()]
}

/// The round step (1, 2, 5, 10, …) that cuts an axis up to `most` into at most five parts.
fn tick(most: u64) -> u64 {
    let mut steps = (0..19).flat_map(|zeros| [1, 2, 5].map(|digit| digit * 10u64.pow(zeros)));
    steps.find(|&step| most.div_ceil(step) <= 5).unwrap_or(most)
}

/// As much of `words` as fits in `room` at this font size.
fn fitted(words: &str, size: f64, room: f64) -> String {
    let widths = words.chars().scan(0.0, |used, c| {
        *used += c.width().unwrap_or(1).max(1) as f64 * size * ADVANCE;
        Some(*used)
    });
    text::shortened(words, widths.take_while(|&used| used <= room).count())
}

fn wrapped(words: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut() {
            Some(line) if (line.width() + word.width()) as f64 * size * ADVANCE <= room => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// For the inside of an element. No text of a user's goes into an attribute.
fn escaped(words: &str) -> String {
    text::printable(words).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
