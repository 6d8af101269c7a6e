//! Game IDs of Solo, from Simon Tatham's puzzle collection: `3x3:a2e9a5b6...`.

use crate::format::read::grid_cells::Cells;
use crate::format::read::regions::shape_with;
use crate::format::read::token::Token;
use crate::format::{Document, Options, ParseError};
use crate::puzzle::{Cell, Grid, Puzzle, Rule, RuleKind, Rules, Shape};

/// The puzzle of an ID or of a link that ends in one. `None` if the word is neither.
pub(super) fn read(line: usize, word: &str, options: Options) -> Option<Result<Document, ParseError>> {
    if word.len() > 8192 || !word.contains([':', '#']) {
        return None;
    }
    let word = word.to_ascii_lowercase();
    let id = if word.contains("://") { word.split_once('#')?.1 } else { &word };
    let (parameters, description) = id.split_once([':', '#'])?;
    let (height, rest) = leading_number(parameters)?;
    let (width, flags) = rest.strip_prefix('x').and_then(leading_number).unwrap_or((1, rest));
    let is_jigsaw = flags.contains('j') || (width == 1 && rest.starts_with("x1"));
    let is_id = (width > 1 || is_jigsaw) && flags.bytes().all(|byte| byte.is_ascii_alphanumeric());
    // A size before a line of cells, as in `9x9:0750...`.
    let is_cells = description.len() == (height * width) && description.contains('0') && height == width && height > 5;
    if !is_id || description.is_empty() || description.contains('.') || is_cells {
        return None;
    }

    let read = match Shape::sudoku(height, width)
        .filter(|_| !is_jigsaw)
        .or(Shape::latin(height * width).filter(|_| is_jigsaw))
    {
        _ if id[parameters.len()..].starts_with('#') => {
            Err("this is a Solo random seed, which holds no clues; copy the game ID (Game > Specific)".into())
        }
        None => Err(format!("Solo's {height}x{width} boxes are not a size that is read")),
        Some(shape) if !is_jigsaw && !flags.contains(['k', 'x']) => {
            let cells = Cells::on_line(values(description).into_iter().map(Token::new), line);
            return Some(cells.read(options.or(Options::of_shape(shape))));
        }
        Some(shape) => variant(shape, flags, description).map_err(|cause| {
            let kinds = [(flags.contains('k'), " killer"), (is_jigsaw, " jigsaw"), (flags.contains('x'), " diagonal")];
            format!("in this{} Solo ID, {cause}", kinds.map(|(is_kind, kind)| if is_kind { kind } else { "" }).concat())
        }),
    };
    let puzzle =
        |puzzle: Puzzle| Document { line, ..Document::new(puzzle.clone(), options.symbols_for(puzzle.shape())) };
    Some(read.map(puzzle).map_err(|cause| ParseError::at(line, cause)))
}

/// The text of each cell. A letter stands for blanks, and `_` only parts two numbers.
fn values(mut rest: &str) -> Vec<&str> {
    let mut texts = Vec::new();
    while let Some(c) = rest.chars().next() {
        let used = match c {
            'a'..='z' => {
                texts.extend(std::iter::repeat_n(".", c as usize - 'a' as usize + 1));
                1
            }
            '_' => 1,
            _ => {
                let length = rest.bytes().take_while(u8::is_ascii_digit).count().max(c.len_utf8());
                texts.push(&rest[..length]);
                length
            }
        };
        rest = &rest[used..];
    }
    texts
}

/// `GIVENS[,REGIONS][,CAGES,SUMS]`. A jigsaw's shape has no boxes.
fn variant(shape: Shape, flags: &str, description: &str) -> Result<Puzzle, String> {
    let mut parts = description.split(',');
    let mut next = |what: &str| parts.next().ok_or(format!("the {what} are missing; copy all of it"));
    let numbers = |text: &str, what: &str| {
        let number = |text: &str| if text == "." { Some(0) } else { text.parse::<u32>().ok() };
        let all: Option<Vec<u32>> = values(text).into_iter().map(number).collect();
        all.filter(|all| all.len() == shape.cell_count())
            .ok_or(format!("the {what} do not fill its {} cells", shape.cell_count()))
    };
    let mut clues = Grid::empty(shape);
    for (cell, value) in shape.cells().zip(numbers(next("clues")?, "clues")?).filter(|&(_, value)| value > 0) {
        clues.set(cell, Some(shape.digit(value as usize).ok_or(format!("{cell} is {value}, which is too large"))?));
    }
    let (boxed, mut rules) = match shape.boxes() {
        None => shape_with(shape, areas(next("jigsaw regions")?, shape, "jigsaw regions")?),
        Some(_) => (shape, Vec::new()),
    };
    if flags.contains('k') {
        let cages = areas(next("killer cages")?, shape, "killer cages")?;
        let sums = numbers(next("cages' sums")?, "cages' sums")?;
        let sum = |cells: &[Cell]| cells.iter().map(|&cell| sums[shape.index_of(cell)]).fold(0, u32::saturating_add);
        rules.extend(cages.into_iter().map(|cells| Rule::new(RuleKind::Cage, &cells[..], Some(sum(&cells)))));
    }
    let diagonals = [RuleKind::RisingDiagonal, RuleKind::FallingDiagonal].map(|kind| Rule::new(kind, [], None));
    rules.extend(diagonals.into_iter().filter(|_| flags.contains('x')));
    Ok(Puzzle::new(clues.reshaped(boxed), Rules::new(boxed, rules)?))
}

/// The cells that no wall parts. The edges go row by row, and then column by column, and one last wall ends them. `_` is
/// a wall, and a letter is open edges before one. `z` has no wall, and Solo writes it for 25 edges but reads it as 26.
fn areas(walls: &str, shape: Shape, what: &str) -> Result<Vec<Vec<Cell>>, String> {
    let across = shape.cells().filter_map(|cell| Some((cell, shape.step(cell, 0, 1)?)));
    let down = across.clone().map(|(a, b)| (Cell::at(a.x(), a.y()), Cell::at(b.x(), b.y())));
    let edges: Vec<(Cell, Cell)> = across.chain(down).collect();
    let are_open = |z: usize| {
        let run = |c: u8| match c {
            b'z' => Some(vec![true; z]),
            b'_' => Some(vec![false]),
            b'a'..=b'y' => Some([vec![true; usize::from(c - b'a') + 1], vec![false]].concat()),
            _ => None,
        };
        Some(walls.bytes().map(run).collect::<Option<Vec<_>>>()?.concat()).filter(|all| all.len() == edges.len() + 1)
    };
    let are_open = are_open(26).or(are_open(25)).ok_or(format!("the walls of the {what} do not fit the grid"))?;
    let mut areas: Vec<Vec<Cell>> = shape.cells().map(|cell| vec![cell]).collect();
    for (&(a, b), _) in edges.iter().zip(are_open).filter(|&(_, is_open)| is_open) {
        let joined: Vec<Vec<Cell>> = areas.extract_if(.., |area| area.contains(&a) || area.contains(&b)).collect();
        areas.push(joined.concat());
    }
    Ok(areas)
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok().filter(|_| digits.len() <= 2)?, rest))
}
