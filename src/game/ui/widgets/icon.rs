//! Small pictures, drawn with lines so that they are sharp at any scale.

use crate::game::prelude::*;
use crate::game::ui::theme;
use egui::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Icon {
    Back,
    Forward,
    Help,
    Keyboard,
    Play,
    Pause,
    Start,
    End,
    Step,
    StepBack,
    Round,
    RoundBack,
    Minus,
    Plus,
    Bin,
    Up,
    Down,
    Cross,
    Tick,
    Flag,
    Undo,
    Redo,
    Folder,
    More,
    Sound,
    Muted,
}

impl Icon {
    pub fn paint(self, painter: &Painter, centre: Pos2, size: f32, colour: Color32) {
        let flip = if matches!(self, Self::Forward | Self::Start | Self::StepBack | Self::RoundBack | Self::Undo) {
            -1.0
        } else {
            1.0
        };
        let place = |points: &[(f32, f32)]| {
            points.iter().map(|&(x, y)| centre + vec2(x * flip, y) * size / 2.0).collect::<Vec<_>>()
        };
        let line = |points: &[(f32, f32)]| _ = painter.line(place(points), Stroke::new((size / 8.5).max(1.4), colour));
        let solid = |points: &[(f32, f32)]| _ = painter.add(Shape::convex_polygon(place(points), colour, Stroke::NONE));
        let bar = |left: f32, right: f32| solid(&[(left, -0.75), (right, -0.75), (right, 0.75), (left, 0.75)]);
        let chevron = |x: f32| line(&[(x - 0.3, -0.65), (x + 0.35, 0.0), (x - 0.3, 0.65)]);
        match self {
            Self::Back | Self::Forward => {
                line(&[(-0.05, -0.7), (-0.75, 0.0), (-0.05, 0.7)]);
                line(&[(-0.7, 0.0), (0.8, 0.0)]);
            }
            Self::Help => drop(painter.text(centre, Align2::CENTER_CENTER, "?", theme::strong(size), colour)),
            Self::Keyboard => {
                line(&[(0.0, -0.7), (1.05, -0.7), (1.05, 0.7), (-1.05, 0.7), (-1.05, -0.7), (0.0, -0.7)]);
                line(&[(-0.5, 0.28), (0.5, 0.28)]);
                [-0.5, 0.0, 0.5].into_iter().for_each(|x| line(&[(x - 0.12, -0.2), (x + 0.12, -0.2)]));
            }
            Self::Play => solid(&[(-0.55, -0.85), (0.85, 0.0), (-0.55, 0.85)]),
            Self::Pause => [(-0.65, -0.2), (0.2, 0.65)].into_iter().for_each(|(left, right)| bar(left, right)),
            Self::Start | Self::End => {
                solid(&[(-0.75, -0.75), (0.4, 0.0), (-0.75, 0.75)]);
                bar(0.42, 0.72);
            }
            Self::Step | Self::StepBack => chevron(0.0),
            Self::Round | Self::RoundBack => [-0.38, 0.38].into_iter().for_each(chevron),
            Self::Minus => line(&[(-0.7, 0.0), (0.7, 0.0)]),
            Self::Plus => [[(-0.7, 0.0), (0.7, 0.0)], [(0.0, -0.7), (0.0, 0.7)]].iter().for_each(|stroke| line(stroke)),
            Self::Bin => {
                line(&[(-0.85, -0.55), (0.85, -0.55)]);
                line(&[(-0.3, -0.9), (0.3, -0.9)]);
                line(&[(-0.6, -0.5), (-0.48, 0.9), (0.48, 0.9), (0.6, -0.5)]);
            }
            Self::Up => line(&[(-0.65, 0.3), (0.0, -0.35), (0.65, 0.3)]),
            Self::Down => line(&[(-0.65, -0.3), (0.0, 0.35), (0.65, -0.3)]),
            Self::Cross => {
                [[(-0.6, -0.6), (0.6, 0.6)], [(-0.6, 0.6), (0.6, -0.6)]].iter().for_each(|stroke| line(stroke))
            }
            Self::Tick => line(&[(-0.75, 0.05), (-0.22, 0.58), (0.78, -0.55)]),
            Self::Flag => {
                line(&[(-0.55, -0.95), (-0.55, 0.95)]);
                solid(&[(-0.55, -0.95), (0.85, -0.42), (-0.55, 0.1)]);
            }
            Self::Undo | Self::Redo => {
                line(&[(0.25, -0.85), (0.8, -0.3), (0.25, 0.25)]);
                line(&[
                    (0.75, -0.3),
                    (-0.3, -0.3),
                    (-0.65, -0.1),
                    (-0.78, 0.25),
                    (-0.65, 0.58),
                    (-0.3, 0.78),
                    (0.05, 0.78),
                ]);
            }
            Self::More => [-0.65, 0.0, 0.65].into_iter().for_each(|x| {
                painter.circle_filled(centre + vec2(x * size / 2.0, 0.0), size / 10.0, colour);
            }),
            Self::Sound | Self::Muted => {
                solid(&[(-1.0, -0.32), (-0.5, -0.32), (-0.5, 0.32), (-1.0, 0.32)]);
                solid(&[(-0.55, -0.32), (0.05, -0.85), (0.05, 0.85), (-0.55, 0.32)]);
                if self == Self::Sound {
                    line(&[(0.38, -0.3), (0.48, 0.0), (0.38, 0.3)]);
                    line(&[(0.7, -0.65), (0.92, -0.25), (0.92, 0.25), (0.7, 0.65)]);
                } else {
                    line(&[(0.38, -0.32), (1.02, 0.32)]);
                    line(&[(0.38, 0.32), (1.02, -0.32)]);
                }
            }
            Self::Folder => solid(&[(-0.9, -0.7), (-0.1, -0.7), (0.9, -0.45), (0.9, 0.7), (-0.9, 0.7)]),
        }
    }
}
