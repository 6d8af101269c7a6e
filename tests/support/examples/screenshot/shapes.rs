//! Lines and blocks as rectangles. As text they would have gaps, which depend on the reader's font.

pub const CELL_WIDTH: u16 = 9;
pub const CELL_HEIGHT: u16 = 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rectangle {
    pub top: u16,
    pub bottom: u16,
    pub left: u16,
    pub right: u16,
}

pub const WHOLE_CELL: Rectangle = Rectangle { top: 0, bottom: CELL_HEIGHT, left: 0, right: CELL_WIDTH };

/// The characters that have a line from their middle to one edge.
struct Arm {
    light: &'static str,
    heavy: &'static str,
}

const LEFT: Arm = Arm {
    light: "─┐┒┘┚┤┦┧┨┬┮┰┲┴┶┸┺┼┾╀╁╂╄╆╊╴╼", heavy: "━┑┓┙┛┥┩┪┫┭┯┱┳┵┷┹┻┽┿╃╅╇╈╉╋╸╾"
};
const RIGHT: Arm = Arm {
    light: "─┌┎└┖├┞┟┠┬┭┰┱┴┵┸┹┼┽╀╁╂╃╅╉╶╾", heavy: "━┍┏┕┗┝┡┢┣┮┯┲┳┶┷┺┻┾┿╄╆╇╈╊╋╺╼"
};
const UP: Arm = Arm {
    light: "│└┕┘┙├┝┟┢┤┥┧┪┴┵┶┷┼┽┾┿╁╅╆╈╵╽", heavy: "┃┖┗┚┛┞┠┡┣┦┨┩┫┸┹┺┻╀╂╃╄╇╉╊╋╹╿"
};
const DOWN: Arm = Arm {
    light: "│┌┍┐┑├┝┞┡┤┥┦┩┬┭┮┯┼┽┾┿╀╃╄╇╷╿", heavy: "┃┎┏┒┓┟┠┢┣┧┨┪┫┰┱┲┳╁╂╅╆╈╉╊╋╻╽"
};

impl Arm {
    /// Where the line starts and ends, across its length. The cell's middle is the pixel after `middle`.
    fn edges(&self, symbol: char, middle: u16) -> Option<(u16, u16)> {
        if self.heavy.contains(symbol) {
            Some((middle - 1, middle + 1))
        } else {
            self.light.contains(symbol).then_some((middle, middle + 1))
        }
    }
}

/// What a character covers of its cell. It is empty for one that is left to the font.
pub fn rectangles(symbol: char) -> Vec<Rectangle> {
    let x = CELL_WIDTH / 2;
    let y = CELL_HEIGHT / 2;
    let parts = [
        (symbol == '▀').then_some(Rectangle { bottom: y, ..WHOLE_CELL }),
        (symbol == '▄').then_some(Rectangle { top: y, ..WHOLE_CELL }),
        LEFT.edges(symbol, y).map(|(top, bottom)| Rectangle { top, bottom, right: x + 1, ..WHOLE_CELL }),
        RIGHT.edges(symbol, y).map(|(top, bottom)| Rectangle { top, bottom, left: x, ..WHOLE_CELL }),
        UP.edges(symbol, x).map(|(left, right)| Rectangle { left, right, bottom: y + 1, ..WHOLE_CELL }),
        DOWN.edges(symbol, x).map(|(left, right)| Rectangle { left, right, top: y - 1, ..WHOLE_CELL }),
    ];
    parts.into_iter().flatten().collect()
}

/// The data of an SVG path that covers the rectangles, with those that touch joined into one.
pub fn path(mut rectangles: Vec<Rectangle>) -> String {
    rectangles.sort_by_key(|it| (it.left, it.right, it.top));
    rectangles.dedup_by(|next, kept| {
        let is_below = (next.left, next.right) == (kept.left, kept.right) && next.top <= kept.bottom;
        if is_below {
            kept.bottom = kept.bottom.max(next.bottom);
        }
        is_below
    });
    rectangles.sort();
    rectangles.dedup_by(|next, kept| {
        let is_beside = (next.top, next.bottom) == (kept.top, kept.bottom) && next.left <= kept.right;
        if is_beside {
            kept.right = kept.right.max(next.right);
        }
        is_beside
    });
    let outline = |Rectangle { top, bottom, left, right }| format!("M{left} {top}H{right}V{bottom}H{left}z");
    rectangles.into_iter().map(outline).collect()
}
