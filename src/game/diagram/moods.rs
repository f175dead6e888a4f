//! A small DFA drawn to be planned against: each state carries its guess, so an arrow needs only the symbol that it
//! reads. Three of these fit on a phone.

use super::route::overlap;
use super::{arrow, between_rims, ring};
use crate::automaton::Model;
use crate::game::prelude::*;
use crate::game::ui::{palette, widgets};
use crate::predictor::Player;
use crate::word::{Alphabet, Symbol};

const MOST_MOODS: usize = 6;

/// A mood is a state together with the guess that was made on the way into it.
pub(in crate::game) struct Moods {
    moods: Vec<(usize, Symbol)>,
    /// For each mood and symbol, the mood that follows.
    next: Vec<Vec<usize>>,
    /// Each mood's place round the ring.
    places: Vec<usize>,
}

fn state_of(player: &Player) -> Option<usize> {
    Some(player.runner.chart()?.1)
}

impl Moods {
    /// For a `player` that has made its first `guess`. `None` unless it is a DFA's table with few moods.
    pub fn new(player: &Player, guess: Symbol, alphabet: &Alphabet) -> Option<Self> {
        let mut moods = vec![(state_of(player).filter(|_| player.model == Some(Model::Dfa))?, guess)];
        let (mut ways, mut next) = (vec![(player.clone(), Vec::new())], Vec::new());
        while let Some((player, tape)) = ways.get(next.len()).cloned() {
            let mut follow = |symbol| {
                let (mut player, tape) = (player.clone(), [&tape[..], &[symbol]].concat());
                let guess = player.next_guess(&tape).ok()?.symbol();
                let mood = (state_of(&player)?, guess);
                if !moods.contains(&mood) {
                    moods.push(mood);
                    ways.push((player, tape));
                }
                moods.iter().position(|&known| known == mood).filter(|&number| number < MOST_MOODS)
            };
            next.push(alphabet.symbols().map(&mut follow).collect::<Option<Vec<_>>>()?);
        }
        Some(Self { places: places(&next), moods, next })
    }

    /// Lights the mood of `player`, whose guess is `guess`, and the arrows out of it.
    pub fn paint(&self, ui: &Ui, rect: Rect, alphabet: &Alphabet, now: Option<(&Player, Symbol)>) {
        let now = now.and_then(|(player, guess)| {
            self.moods.iter().position(|&mood| Some(mood) == state_of(player).zip(Some(guess)))
        });
        let (colours, painter, count) = (palette(ui), ui.painter(), self.moods.len());
        let size = (rect.size().min_elem() * 0.21).clamp(32.0, 54.0).round();
        let (label, is_low) = ((size * 0.42).max(17.0).round(), rect.aspect_ratio() > 1.35);
        // Loops stand out at the corners or, where height is scarce, at the sides.
        let margin = if is_low {
            vec2(size * 1.2 + label * 0.6, size / 2.0 + 5.0)
        } else {
            Vec2::splat(size * 0.86 + label * 0.5)
        };
        let reach = (rect.size() / 2.0 - margin).clamp(Vec2::ZERO, Vec2::splat(size * 2.7));
        let reach = vec2(reach.x, reach.y.min(reach.x * 1.2));
        let spot = |place: usize| match (count, is_low) {
            (1, _) => Vec2::ZERO,
            (2, true) => [vec2(-0.8, 0.0), vec2(0.8, 0.0)][place],
            (2, false) => [vec2(-0.8, -0.4), vec2(0.8, 0.4)][place],
            (3, true) => [vec2(-1.0, 0.55), vec2(-0.05, -1.0), vec2(1.0, 1.0)][place],
            (3, false) => [vec2(-1.0, -0.9), vec2(1.0, -0.9), vec2(0.0, 0.8)][place],
            (4, true) => [vec2(-1.0, -1.0), vec2(0.6, -1.0), vec2(1.0, 1.0), vec2(-0.6, 1.0)][place],
            (4, false) => [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, 1.0)][place],
            _ => -0.9 * Vec2::angled(std::f32::consts::TAU * place as f32 / count as f32),
        };
        let outward = |spot: Vec2| vec2(spot.x.signum(), if is_low { 0.0 } else { spot.y.signum() }).normalized();
        let disc = |mood: usize| {
            Rect::from_center_size((rect.center() + spot(self.places[mood]) * reach).round(), Vec2::splat(size))
        };
        let mut labels: Vec<(Rect, Vec<Symbol>, bool)> = Vec::new();
        for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
            let symbols: Vec<Symbol> =
                alphabet.symbols().filter(|symbol| self.next[from][symbol.index()] == to).collect();
            if symbols.is_empty() {
                continue;
            }
            let has_twin = self.next[to].contains(&from);
            let points = match from == to {
                true => ring(disc(from), outward(spot(self.places[from]))),
                false => between_rims([disc(from), disc(to)], if has_twin { label * 0.72 } else { 0.0 }),
            };
            let is_lit = now == Some(from);
            arrow(
                painter,
                &points,
                if is_lit {
                    Stroke::new(3.0, colours.text)
                } else {
                    Stroke::new(1.6, colours.tint(colours.quiet, 0.75))
                },
            );
            // Near the arrow's middle, where it is clear of the labels so far and of every mood.
            let width = vec2(symbols.len() as f32 * label, label);
            let covered = |at: &Pos2| {
                let taken =
                    labels.iter().map(|&(taken, ..)| taken).chain((0..count).map(|mood| disc(mood).shrink(3.0)));
                taken.map(|taken| overlap(taken, Rect::from_center_size(*at, width)) as u32).sum::<u32>()
            };
            let shares: &[usize] = if from == to { &[50] } else { &[42, 32, 54, 22, 64] };
            let at =
                shares.iter().filter_map(|share| points.get(points.len() * share / 100).copied()).min_by_key(covered);
            labels.extend(at.map(|at| (Rect::from_center_size(at, width), symbols, is_lit)));
        }
        for (place, symbols, is_lit) in labels {
            for (index, &symbol) in symbols.iter().enumerate() {
                let centre = place.left_center() + vec2((index as f32 + 0.5) * label, 0.0);
                let mut tile = widgets::Tile::new(ui.ctx(), alphabet, symbol);
                if !is_lit {
                    (tile.fill, tile.ink) = (colours.tint(tile.fill, 0.3), colours.text);
                }
                tile.paint(ui, Rect::from_center_size(centre.round(), Vec2::splat(label)));
            }
        }
        for (mood, &(_, guess)) in self.moods.iter().enumerate() {
            let (centre, mut tile) = (disc(mood).center(), widgets::Tile::new(ui.ctx(), alphabet, guess));
            if now == Some(mood) {
                let arrived = widgets::entrance(ui, ui.id().with((rect.min.x as i32, rect.min.y as i32, mood)), 0.25);
                painter.circle_filled(centre, size / 2.0 + 5.0 * arrived, colours.accent);
                painter.circle_filled(centre, size / 2.0 + 1.0, colours.card);
            } else {
                (tile.fill, tile.ink) = (colours.tint(tile.fill, 0.3), colours.text);
            }
            painter.circle(centre, size / 2.0 - 1.0, tile.fill, Stroke::new(1.5, colours.symbol(guess)));
            widgets::Tile { fill: Color32::TRANSPARENT, ..tile }.paint(ui, disc(mood));
        }
    }
}

/// Places round a ring that keep arrows short, found by swapping two at a time while that helps.
fn places(next: &[Vec<usize>]) -> Vec<usize> {
    let count = next.len();
    let length = |places: &[usize]| -> usize {
        let gaps = next.iter().zip(places).flat_map(|(row, &own)| row.iter().map(move |&to| own.abs_diff(places[to])));
        gaps.map(|gap| gap.min(count - gap)).sum()
    };
    let mut places: Vec<usize> = (0..count).collect();
    for (one, other) in (0..count).flat_map(|_| 1..count).flat_map(|one| (1..one).map(move |other| (one, other))) {
        let before = length(&places);
        places.swap(one, other);
        if length(&places) >= before {
            places.swap(one, other);
        }
    }
    places
}
