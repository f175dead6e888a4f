//! What nearly every file of the window uses. Geometry and colour are egui's, not Bevy's.

pub(super) use super::Phase;
pub(super) use super::gui::{Draw, Gui, Layer};
pub(super) use super::requests::{Request, Requests};
pub(super) use super::screens::Screen;
pub(super) use super::theme::{self, Palette, Type, palette};
pub(super) use super::widgets::{self, Icon};
pub(super) use crate::text::{counted, grouped};
pub(super) use bevy::prelude::{
    App, AppExtStates, Commands, Component, Entity, IntoScheduleConfigs, Local, MessageReader, NextState, OnExit,
    PreUpdate, Query, Res, ResMut, Resource, State, SystemSet, Update, World, in_state,
};
pub(super) use bevy_egui::egui::{
    self, Align, Align2, Color32, Key, Modifiers, Painter, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2,
    pos2, vec2,
};
