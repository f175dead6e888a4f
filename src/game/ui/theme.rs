//! Colours by role, the type scale, and the font.

use crate::files::colours::{self, Rgb};
use crate::files::store::{Settings, Theme};
use crate::game::prelude::*;
use crate::word::{Alphabet, Symbol};
use egui::{FontData, FontDefinitions, FontFamily, FontId, TextStyle};

// Statics, since a constant's bytes may be copied into the program at each use.
pub(in crate::game) static REGULAR: &[u8] = include_bytes!("../../../assets/fonts/Inter-Regular.otf");
pub(in crate::game) static SEMIBOLD: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");

/// The space between cards, and the window's margin.
pub(in crate::game) const GAP: f32 = 14.0;
pub(in crate::game) const MARGIN: f32 = 24.0;

pub(in crate::game) struct Palette {
    pub ground: Color32,
    pub card: Color32,
    /// Buttons and other things that sit on a card.
    pub raised: Color32,
    pub line: Color32,
    pub text: Color32,
    pub quiet: Color32,
    /// Text on a tile or any other bright patch.
    pub ink: Color32,
    /// A right guess, whoever made it and whoever gains by it.
    pub hit: Color32,
    /// A miss, or a fault.
    pub miss: Color32,
    /// What has been won: coins, stars and the flag of mastery.
    pub gold: Color32,
    /// What is chosen, has the focus, or asks to be acted on.
    pub accent: Color32,
    lanes: [Color32; Self::LANES],
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

static DARK: Palette = Palette {
    ground: rgb(0x12161f),
    card: rgb(0x1b212d),
    raised: rgb(0x2a3242),
    line: rgb(0x404b60),
    text: rgb(0xedf0f5),
    quiet: rgb(0x9ba6ba),
    ink: rgb(0x141923),
    hit: rgb(0x6fd3a0),
    miss: rgb(0xff6f6f),
    gold: rgb(0xffcb57),
    accent: rgb(0x7fb2ff),
    lanes: [
        rgb(0xb9a2ff),
        rgb(0x58d5d8),
        rgb(0xff9f68),
        rgb(0xf48fc6),
        rgb(0xb5dc6a),
        rgb(0x7fb2ff),
        rgb(0xe3c9a0),
        rgb(0xc5ccd8),
    ],
};

static LIGHT: Palette = Palette {
    ground: shared(colours::GROUND),
    card: shared(colours::CARD),
    raised: shared(colours::RAISED),
    line: rgb(0xb5b0a5),
    text: shared(colours::TEXT),
    quiet: shared(colours::QUIET),
    ink: rgb(0x141923),
    hit: shared(colours::HIT),
    miss: shared(colours::MISS),
    gold: rgb(0xb06f00),
    accent: shared(colours::LANES[5]),
    lanes: all_shared(colours::LANES),
};

const SYMBOLS: [Color32; 8] = all_shared(colours::SYMBOLS);

/// A colour that exported pictures use too.
const fn shared(colour: Rgb) -> Color32 {
    rgb(colour.0)
}

const fn all_shared([a, b, c, d, e, f, g, h]: [Rgb; 8]) -> [Color32; 8] {
    [shared(a), shared(b), shared(c), shared(d), shared(e), shared(f), shared(g), shared(h)]
}

impl Palette {
    /// How many colours there are for lanes.
    pub const LANES: usize = 8;

    pub fn of(is_dark: bool) -> &'static Self {
        if is_dark { &DARK } else { &LIGHT }
    }

    pub fn lane(&self, lane: usize) -> Color32 {
        self.lanes[lane % self.lanes.len()]
    }

    /// Past the eighth symbol the colours come round again, each time a little nearer a neighbour's.
    pub fn symbol(&self, symbol: Symbol) -> Color32 {
        let (turn, index) = (symbol.index() / SYMBOLS.len(), symbol.index() % SYMBOLS.len());
        SYMBOLS[index].lerp_to_gamma(SYMBOLS[(index + 3) % SYMBOLS.len()], turn as f32 / (turn as f32 + 1.5))
    }

    /// A card's colour with a little of `colour` in it.
    pub fn tint(&self, colour: Color32, amount: f32) -> Color32 {
        self.card.lerp_to_gamma(colour, amount)
    }
}

pub(in crate::game) fn palette(ui: &Ui) -> &'static Palette {
    Palette::of(ui.visuals().dark_mode)
}

/// The type scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Type {
    Small,
    SmallStrong,
    Body,
    Strong,
    Lead,
    Story,
    Heading,
    Figure,
    Display,
}

impl Type {
    pub fn size(self) -> f32 {
        match self {
            Self::Small | Self::SmallStrong => 13.0,
            Self::Body | Self::Strong => 15.0,
            Self::Lead => 17.0,
            Self::Story | Self::Heading => 21.0,
            Self::Figure => 34.0,
            Self::Display => 60.0,
        }
    }

    /// The type that stands in for this one in a small window.
    pub fn fitted(self, ui: &Ui) -> Self {
        match self {
            _ if !super::widgets::is_compact(ui) => self,
            Self::Display => Self::Figure,
            Self::Figure => Self::Heading,
            Self::Story => Self::Lead,
            Self::Lead => Self::Body,
            other => other,
        }
    }

    pub fn is_strong(self) -> bool {
        !matches!(self, Self::Small | Self::Body | Self::Lead | Self::Story)
    }

    pub fn font(self) -> FontId {
        if self.is_strong() { strong(self.size()) } else { FontId::proportional(self.size()) }
    }
}

/// The heavier weight at any size, for the glyph on a tile.
pub(in crate::game) fn strong(size: f32) -> FontId {
    FontId::new(size.round(), FontFamily::Name("strong".into()))
}

// egui's own `has_glyph` says no to everything when there is only one font.
pub(in crate::game) fn has_glyph(ctx: &egui::Context, glyph: char) -> bool {
    glyph.is_ascii()
        || ctx.fonts_mut(|fonts| fonts.fonts.font(&FontFamily::Proportional).characters().contains_key(&glyph))
}

/// What a symbol's tile shows: its character, or if the font lacks that, the number key that types it.
pub(in crate::game) fn face(ctx: &egui::Context, alphabet: &Alphabet, symbol: Symbol) -> String {
    match alphabet.glyph(symbol) {
        glyph if has_glyph(ctx, glyph) => glyph.to_string(),
        _ => (symbol.index() + 1).to_string(),
    }
}

pub(super) fn install(ctx: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes) in [("regular", REGULAR), ("strong", SEMIBOLD)] {
        fonts.font_data.insert(name.to_owned(), FontData::from_static(bytes).into());
    }
    for (family, name) in
        [(FontFamily::Proportional, "regular"), (FontFamily::Monospace, "regular"), (strong(1.0).family, "strong")]
    {
        fonts.families.insert(family, vec![name.to_owned()]);
    }
    ctx.set_fonts(fonts);
    ctx.options_mut(|options| {
        options.zoom_with_keyboard = false;
        // Otherwise a slow frame between a press and its release would lose the click.
        options.input_options.max_click_duration = f64::INFINITY;
        // A second pass would run every screen's systems twice.
        options.max_passes = std::num::NonZeroUsize::MIN;
    });
}

pub(super) fn apply(ctx: &egui::Context, settings: &Settings) {
    let is_dark = settings.theme == Theme::Dark;
    let colours = Palette::of(is_dark);
    ctx.all_styles_mut(|style| {
        let styles = [(TextStyle::Small, Type::Small), (TextStyle::Body, Type::Body), (TextStyle::Button, Type::Body)];
        style.text_styles.extend(styles.map(|(style, kind)| (style, kind.font())));
        style.animation_time = if settings.reduced_motion { 0.0 } else { 0.12 };
        style.scroll_animation = egui::style::ScrollAnimation::none();
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.3;
        style.spacing.item_spacing = vec2(8.0, 8.0);
        style.spacing.tooltip_width = 340.0;
        style.spacing.menu_margin = 10.into();
        style.spacing.scroll =
            egui::style::ScrollStyle { bar_width: 6.0, foreground_color: true, ..egui::style::ScrollStyle::solid() };
        let visuals = &mut style.visuals;
        *visuals = if is_dark { egui::Visuals::dark() } else { egui::Visuals::light() };
        // egui thins dark text for a renderer that blends in gamma space, which Bevy's does not.
        visuals.text_options = egui::Visuals::dark().text_options;
        // For the same reason, what egui fades turns dark. Buttons show for themselves that they are disabled.
        visuals.disabled_alpha = 1.0;
        // A blinking cursor would keep an idle window drawing.
        visuals.text_cursor.blink = false;
        visuals.text_cursor.stroke = Stroke::new(2.0, colours.accent);
        visuals.selection = egui::style::Selection {
            bg_fill: colours.tint(colours.accent, 0.35),
            stroke: Stroke::new(2.0, colours.text),
        };
        visuals.override_text_color = Some(colours.text);
        visuals.weak_text_color = Some(colours.tint(colours.quiet, 0.65));
        (visuals.window_fill, visuals.window_stroke) = (colours.card, Stroke::new(1.0, colours.line));
        visuals.extreme_bg_color = colours.ground;
        visuals.widgets.inactive.fg_stroke.color = colours.line;
    });
}
