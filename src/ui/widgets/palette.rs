//! The colours for dark terminals and for light ones, where a terminal has 256 or more.

use ratatui::style::Color;

use crate::puzzle::Hue;

/// What text must have against its background, by the measure of the Web Content Accessibility Guidelines.
pub(in crate::ui) const TEXT_CONTRAST: f32 = 4.5;

/// The levels of red, green and blue in the cube of the 256 colours.
const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) struct Rgb(pub [u8; 3]);

impl Rgb {
    pub const BLACK: Self = Self::hex(0x000000);
    pub const WHITE: Self = Self::hex(0xffffff);

    pub const fn hex(value: u32) -> Self {
        Self([(value >> 16) as u8, (value >> 8) as u8, value as u8])
    }

    /// `None` for a colour that the terminal chooses.
    pub fn of(colour: Color) -> Option<Self> {
        match colour {
            Color::Rgb(red, green, blue) => Some(Self([red, green, blue])),
            Color::Indexed(index @ 232..) => Some(Self([8 + 10 * (index - 232); 3])),
            Color::Indexed(index @ 16..) => {
                Some(Self([36, 6, 1].map(|unit| LEVELS[usize::from((index - 16) / unit % 6)])))
            }
            _ => None,
        }
    }

    /// The red, green and blue light that it gives off, each from 0 to 1.
    pub fn linear(self) -> [f32; 3] {
        self.0.map(|level| match f32::from(level) / 255.0 {
            share @ ..0.04045 => share / 12.92,
            share => ((share + 0.055) / 1.055).powf(2.4),
        })
    }

    pub fn luminance(self) -> f32 {
        let [red, green, blue] = self.linear();
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    pub fn contrast(self, other: Self) -> f32 {
        let [one, other] = [self, other].map(|colour| colour.luminance() + 0.05);
        one.max(other) / one.min(other)
    }

    /// So many percent of the way to another colour.
    pub const fn towards(self, other: Self, percent: u32) -> Self {
        const fn mix(from: u8, to: u8, percent: u32) -> u8 {
            ((from as u32 * (100 - percent) + to as u32 * percent) / 100) as u8
        }
        let [from, to] = [self.0, other.0];
        Self([mix(from[0], to[0], percent), mix(from[1], to[1], percent), mix(from[2], to[2], percent)])
    }

    /// So many percent as far from black, or from white, as it is.
    const fn deepened(self, from: u8, percent: i32) -> Self {
        const fn scale(level: u8, from: u8, percent: i32) -> u8 {
            match from as i32 + (level as i32 - from as i32) * percent / 100 {
                ..0 => 0,
                256.. => 255,
                scaled => scaled as u8,
            }
        }
        Self([scale(self.0[0], from, percent), scale(self.0[1], from, percent), scale(self.0[2], from, percent)])
    }

    /// With the nearest colour of the cube.
    pub fn into_colour(self) -> Colour {
        let nearest = |level: u8| (0..6).min_by_key(|&at| LEVELS[usize::from(at)].abs_diff(level)).unwrap_or(0);
        let [red, green, blue] = self.0.map(nearest);
        Colour { rgb: self, index: 16 + 36 * red + 6 * green + blue }
    }
}

/// A colour, and the one of the 256 that stands in for it. The nearest of those is often a grey, so each is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) struct Colour {
    pub rgb: Rgb,
    pub index: u8,
}

const fn colour(hex: u32, index: u8) -> Colour {
    Colour { rgb: Rgb::hex(hex), index }
}

/// The colours of a cage or a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) struct Paint {
    pub usual: Colour,
    /// For a line that touches another of its colour.
    pub other: Colour,
    /// While the cursor is on it.
    pub lit: Colour,
}

const fn on_dark(hex: u32, [usual, other, lit]: [u8; 3]) -> Paint {
    let rgb = Rgb::hex(hex);
    Paint {
        usual: colour(hex, usual),
        other: Colour { rgb: rgb.towards(Rgb::BLACK, 30), index: other },
        lit: Colour { rgb: rgb.deepened(0, 145), index: lit },
    }
}

const fn on_light(hex: u32, [usual, other, lit]: [u8; 3]) -> Paint {
    let rgb = Rgb::hex(hex);
    Paint {
        usual: colour(hex, usual),
        other: Colour { rgb: rgb.towards(Rgb::BLACK, 25), index: other },
        lit: Colour { rgb: rgb.deepened(255, 170), index: lit },
    }
}

pub(in crate::ui) const TINTS: usize = 5;

pub(in crate::ui) struct Palette {
    /// Text on a painted background. Elsewhere the terminal's own colour serves.
    pub text: Colour,
    pub faint: Colour,
    pub thin_line: Colour,
    pub red: Colour,
    pub green: Colour,
    pub yellow: Colour,
    pub blue: Colour,
    pub magenta: Colour,
    pub cyan: Colour,
    /// Behind the cells that are selected, or pointed at.
    pub shading: Colour,
    /// Behind the digits that equal the cursor's.
    pub equal: Colour,
    /// In the order of `CellColour::NAMES`. They are lighter or stronger than the lines of the same hues.
    pub cell_colours: [Colour; 4],
    /// Behind a Kropki dot, which is printed in black.
    pub paper: Colour,
    /// For cages. They differ in lightness as well as in hue, for those who see few hues.
    pub tints: [Paint; TINTS],
    pub region: Paint,
    pub diagonal: Paint,
    /// In the order of `Hue`.
    lines: [Paint; 7],
}

impl Palette {
    pub fn line(&self, hue: Hue) -> Paint {
        self.lines[hue as usize]
    }
}

pub(in crate::ui) static DARK: Palette = Palette {
    text: colour(0xeceff4, 255),
    faint: colour(0x9aa3b2, 248),
    thin_line: colour(0x555c6b, 240),
    red: colour(0xff9598, 210),
    green: colour(0x9fdb85, 114),
    yellow: colour(0xf2d37f, 222),
    blue: colour(0x8dbdf9, 111),
    magenta: colour(0xe5a8f5, 183),
    cyan: colour(0x74d7e2, 116),
    shading: colour(0x5d4a86, 60),
    equal: colour(0x7a6410, 94),
    cell_colours: [colour(0xdd9030, 172), colour(0x74b4e0, 74), colour(0xb4dc96, 150), colour(0xd96c98, 168)],
    paper: colour(0xd5d8de, 252),
    tints: [
        on_dark(0x1f3a66, [17, 17, 19]),
        on_dark(0x57431c, [238, 238, 241]),
        on_dark(0x123b34, [23, 23, 30]),
        on_dark(0x553a5c, [53, 53, 90]),
        on_dark(0x5e1c1c, [58, 58, 94]),
    ],
    region: on_dark(0x343945, [236, 236, 240]),
    diagonal: on_dark(0x2c5a6b, [24, 24, 31]),
    lines: [
        on_dark(0x6d7280, [242, 240, 243]),
        on_dark(0x8c4fbd, [97, 91, 93]),
        on_dark(0x2a8141, [29, 22, 28]),
        on_dark(0x3069c2, [25, 61, 27]),
        on_dark(0xa85a1c, [130, 94, 166]),
        on_dark(0x157a7c, [30, 23, 31]),
        on_dark(0x7d7416, [100, 58, 136]),
    ],
};

pub(in crate::ui) static LIGHT: Palette = Palette {
    text: colour(0x14171c, 233),
    faint: colour(0x5c6370, 241),
    thin_line: colour(0xbcc0c8, 250),
    red: colour(0xb31b1b, 124),
    green: colour(0x1b691b, 22),
    yellow: colour(0x774a00, 94),
    blue: colour(0x1d4fc4, 26),
    magenta: colour(0x8c2399, 90),
    cyan: colour(0x005b96, 25),
    shading: colour(0xd9c4fa, 183),
    equal: colour(0xffe14d, 220),
    cell_colours: [colour(0xffa040, 208), colour(0x1fa8f5, 39), colour(0xc9f2b0, 157), colour(0xf29bc4, 218)],
    paper: colour(0xffffff, 231),
    tints: [
        on_light(0xc6dafb, [189, 189, 147]),
        on_light(0xfdeeb5, [229, 229, 227]),
        on_light(0xdcf7ec, [195, 195, 123]),
        on_light(0xf3cdbd, [223, 223, 216]),
        on_light(0xd9c2da, [252, 252, 248]),
    ],
    region: on_light(0xe6e8ec, [254, 254, 251]),
    diagonal: on_light(0xa9dde8, [153, 153, 117]),
    lines: [
        on_light(0xb4b8c0, [249, 245, 246]),
        on_light(0xd29bf2, [177, 134, 171]),
        on_light(0x7fd68d, [114, 71, 77]),
        on_light(0x8bbaf7, [111, 68, 75]),
        on_light(0xfab072, [216, 173, 215]),
        on_light(0x6fd3cd, [80, 73, 44]),
        on_light(0xe6d548, [185, 143, 220]),
    ],
};
