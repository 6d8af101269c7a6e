//! Turns each of SudokuMaker's constraints into the f-puzzles field that means the same, or refuses it.

use std::collections::BTreeMap;

use serde_json::json;

use super::drawings;
use super::joined_lines::JoinedLines;
use super::kinds::{Dot, Form, name_and_form};
use super::negatives::Negatives;
use super::places::{self, Outside};
use crate::format::fpuzzles::{DIRECTIONS, cell_name};
use crate::format::printable;
use crate::format::read::container::json_value::Json;
use crate::format::read::links_and_ids::translation::{Translation, as_list, names, whole_number};
use crate::puzzle::Cell;

const NO_REGION: Json = Json::Number(-1.0);

pub(super) struct Constraints {
    pub puzzle: Translation,
    pub has_rows_and_columns: bool,
    zero_is_none: bool,
    /// From the first constraint that has regions. Without one there are no boxes.
    regions: BTreeMap<Cell, usize>,
    negatives: Negatives,
}

impl Constraints {
    pub fn new(puzzle: Translation, zero_is_none: bool) -> Self {
        Self {
            puzzle,
            has_rows_and_columns: false,
            zero_is_none,
            regions: BTreeMap::new(),
            negatives: Negatives::default(),
        }
    }

    pub fn read(&mut self, source: &Json) -> Result<(), String> {
        let all = list(source, "constraints")?;
        let mut live = Vec::new();
        for (count, constraint) in (1..).zip(all).filter(|(_, constraint)| !is_on(constraint, "disabled")) {
            let number = number(constraint, "type").map_err(|cause| format!("constraint {count}: {cause}"))?;
            let unknown = || format!("constraint {count} has the type {number}, which is not known");
            let (name, form) = name_and_form(number).ok_or_else(unknown)?;
            live.push((format!("constraint {count} ({name})"), form, constraint));
        }
        // Region sum lines need the regions.
        live.sort_by_key(|&(_, form, _)| form != Form::Regions);
        for (place, form, constraint) in live {
            self.read_one(form, constraint).map_err(|cause| format!("{place}: {cause}"))?;
            if is_on(constraint, "solverIgnored") {
                self.puzzle.notices.push(format!("{place} was read, though SudokuMaker's own solver ignores it"));
            }
            if let Some((key, _)) = constraint.entries().iter().find(|(key, _)| !form.knows(key)) {
                self.puzzle
                    .notices
                    .push(format!("in {place}, \"{}\" is not known, and was left out", printable(key, 30)));
            }
        }
        for cell in self.puzzle.square.cells() {
            self.puzzle.set_region(cell, self.regions.get(&cell).copied());
        }
        self.negatives.add_to(&mut self.puzzle)
    }

    fn read_one(&mut self, form: Form, constraint: &Json) -> Result<(), String> {
        match form {
            Form::Givens | Form::Fog => {}
            Form::RowsAndColumns if is_on(constraint, "areas") => return Err("its \"areas\" are not supported".into()),
            Form::RowsAndColumns => self.has_rows_and_columns = true,
            Form::Regions => self.read_regions(constraint)?,
            Form::WholeGrid(field) => self.puzzle.set(field, true),
            Form::NonConsecutive => self.negatives.white.forbidden.extend([1]),
            Form::EachCell(field) => {
                for cell in self.cells(constraint, "cells")? {
                    self.puzzle.add(field, json!({"cell": cell_name(cell)}));
                }
            }
            Form::Area(field) => {
                let cells = self.cells(constraint, "cells")?;
                if !cells.is_empty() {
                    self.puzzle.add(field, json!({"cells": names(&cells)}));
                }
            }
            Form::Dots(dot) => self.read_dots(dot, constraint)?,
            Form::Xv => self.read_xv(constraint)?,
            Form::Thermometers => {
                let field = if is_on(constraint, "slow") { "slowthermometer" } else { "thermometer" };
                self.add_lines(field, self.lines(constraint, "thermometers")?, None);
            }
            Form::Cages => self.read_cages(constraint)?,
            Form::Clones => {
                for pair in self.lines(constraint, "groups")?.iter().flat_map(|equal_cells| equal_cells.windows(2)) {
                    self.puzzle.add("clone", json!({"cells": names(&pair[..1]), "cloneCells": names(&pair[1..])}));
                }
            }
            Form::Quadruples => self.read_quadruples(constraint)?,
            Form::Lines(field) => self.add_lines(field, self.lines(constraint, "lines")?, None),
            Form::Renbans => self.add_lines("renban", JoinedLines::of(&self.lines(constraint, "lines")?).walks(), None),
            Form::Whispers => match number(constraint, "minDifference")? {
                0 => {}
                least => self.add_lines("whispers", self.lines(constraint, "lines")?, Some(least)),
            },
            Form::RegionSums => self.read_region_sums(constraint)?,
            Form::GroupedLines => self.read_grouped_lines(constraint)?,
            Form::Arrows => self.read_arrows(constraint)?,
            Form::LittleKillers => self.read_little_killers(constraint)?,
            Form::Outside(field) => self.read_outside_clues(field, constraint)?,
            Form::DrawnLines => drawings::read_lines(constraint, &mut self.puzzle),
            Form::DrawnCages => drawings::read_cages(constraint, &mut self.puzzle),
            Form::DrawnSymbols => drawings::read_symbols(constraint, &mut self.puzzle),
            Form::Script => {
                let name = constraint.text("name").or_else(|| constraint.get("definition")?.text("name"));
                let name = name.map_or("it".into(), |name| format!("\"{}\"", printable(name, 60)));
                return Err(format!("{name} is a script, and scripts are never run"));
            }
            Form::Unsupported => return Err("this rule is not supported".into()),
        }
        Ok(())
    }

    fn cells(&self, holder: &Json, key: &str) -> Result<Vec<Cell>, String> {
        places::cells(required(holder, key)?, self.puzzle.square)
    }

    fn lines(&self, holder: &Json, key: &str) -> Result<Vec<Vec<Cell>>, String> {
        list(holder, key)?.iter().map(|line| places::cells(line, self.puzzle.square)).collect()
    }

    /// A line of one cell says nothing.
    fn add_lines(&mut self, field: &str, lines: Vec<Vec<Cell>>, value: Option<usize>) {
        for line in lines.iter().filter(|line| line.len() > 1) {
            self.puzzle.add(field, json!({"lines": [names(line)], "value": value}));
        }
    }

    /// The first regions are the boxes, and any further ones are extra regions.
    fn read_regions(&mut self, constraint: &Json) -> Result<(), String> {
        let square = self.puzzle.square;
        let numbers = list(constraint, "regions")?;
        if numbers.len() != square.cell_count() {
            return Err(format!("it lists {} cells, and the grid has {}", numbers.len(), square.cell_count()));
        }
        let mut regions = BTreeMap::<usize, Vec<Cell>>::new();
        for (cell, number) in square.cells().zip(numbers).filter(|&(_, number)| *number != NO_REGION) {
            regions.entry(whole_number(number)?).or_default().push(cell);
        }
        if let Some(cells) = regions.values().find(|cells| cells.len() != square.size()) {
            return Err(format!("the region at {} needs {} cells, and has {}", cells[0], square.size(), cells.len()));
        }
        let are_boxes = self.regions.is_empty();
        for (number, cells) in regions {
            if are_boxes {
                self.regions.extend(cells.into_iter().map(|cell| (cell, number)));
            } else {
                self.puzzle.add("extraregion", json!({"cells": names(&cells)}));
            }
        }
        Ok(())
    }

    fn read_dots(&mut self, dot: Dot, constraint: &Json) -> Result<(), String> {
        let (field, colour) = match dot {
            Dot::White => ("difference", &mut self.negatives.white),
            Dot::Black => ("ratio", &mut self.negatives.black),
        };
        colour.forbidden.extend(forbidden(constraint)?);
        for clue in list(constraint, "clues")? {
            let cells = places::beside_edge(number(clue, "edge")?, self.puzzle.square)?;
            let value = number(clue, "value")?;
            if value == 0 {
                return Err(format!("the dot beside {} has a {field} of 0", cells[0]));
            }
            colour.on_dots.insert(value);
            colour.keeps_other_rule |= !is_on(constraint, dot.override_key());
            self.puzzle.add(field, json!({"cells": names(&cells), "value": value}));
        }
        Ok(())
    }

    fn read_xv(&mut self, constraint: &Json) -> Result<(), String> {
        self.negatives.forbidden_sums.extend(forbidden(constraint)?);
        for clue in list(constraint, "clues")? {
            let cells = places::beside_edge(number(clue, "edge")?, self.puzzle.square)?;
            let letter = match number(clue, "value")? {
                5 => "V",
                10 => "X",
                sum => return Err(format!("the sum beside {} is {sum}, and only 5 and 10 are supported", cells[0])),
            };
            self.puzzle.add("xv", json!({"cells": names(&cells), "value": letter}));
        }
        Ok(())
    }

    /// A sum of 0 is none, here as in f-puzzles.
    fn read_cages(&mut self, constraint: &Json) -> Result<(), String> {
        for cage in list(constraint, "cages")? {
            self.puzzle.add_cage(&self.cells(cage, "cells")?, value_of(cage)?);
        }
        Ok(())
    }

    fn read_quadruples(&mut self, constraint: &Json) -> Result<(), String> {
        for clue in list(constraint, "clues")? {
            let cells = places::around_corner(number(clue, "corner")?, self.puzzle.square)?;
            let digits = numbers(list(clue, "digits")?)?;
            let size = self.puzzle.square.size();
            if digits.len() > cells.len() || digits.iter().any(|digit| !(1..=size).contains(digit)) {
                return Err(format!("the one at {} must list up to four digits from 1 to {size}", cells[0]));
            } else if !digits.is_empty() {
                self.puzzle.add("quadruple", json!({"cells": names(&cells), "values": digits}));
            }
        }
        Ok(())
    }

    fn read_region_sums(&mut self, constraint: &Json) -> Result<(), String> {
        if is_on(constraint, "singleRegionTotals") {
            return Err("one total for all the visits to a region (singleRegionTotals) is not supported".into());
        }
        let network = JoinedLines::of(&self.lines(constraint, "lines")?);
        if let Some(cell) = network.cells().find(|cell| !self.regions.contains_key(cell)) {
            return Err(format!("{cell} is on a line, but in no region"));
        }
        self.add_lines("regionsumline", network.region_sum_lines(|cell| self.regions.get(&cell).copied()), None);
        Ok(())
    }

    /// Each group is a mask, in which bit d is the digit d. Their order makes no difference.
    fn read_grouped_lines(&mut self, constraint: &Json) -> Result<(), String> {
        let size = self.puzzle.square.size();
        let digits_in = |mask: usize| (1..=size).filter(|digit| mask >> digit & 1 == 1).collect();
        let mut groups: Vec<Vec<usize>> = numbers(list(constraint, "groups")?)?.into_iter().map(digits_in).collect();
        groups.sort();
        let are_by = |group_of: &dyn Fn(usize) -> usize| {
            let members = |group| (1..=size).filter(|&digit| group_of(digit) == group).collect::<Vec<_>>();
            groups == [0, 1, 2].map(members)
        };
        let field = if are_by(&|digit| (digit - 1) % 3) {
            "modularline"
        } else if are_by(&|digit| (digit - 1) * 3 / size) {
            "entropicline"
        } else {
            return Err("the only groups that are supported are low, middle and high, and the remainders by 3".into());
        };
        self.add_lines(field, self.lines(constraint, "lines")?, None);
        Ok(())
    }

    fn read_arrows(&mut self, constraint: &Json) -> Result<(), String> {
        for item in list(constraint, "bulbsWithArrows")? {
            let mut bulb = self.cells(item, "bulbCells")?;
            bulb.sort();
            bulb.dedup();
            let arrows = self.lines(item, "arrows")?;
            if let Some(start) = arrows.iter().filter_map(|arrow| arrow.first()).find(|start| !bulb.contains(start)) {
                return Err(format!("an arrow starts at {start}, which is not in its bulb"));
            } else if !bulb.is_empty() {
                let lines: Vec<_> = arrows.iter().map(|arrow| names(arrow)).collect();
                self.puzzle.add("arrow", json!({"cells": names(&bulb), "lines": lines}));
            }
        }
        Ok(())
    }

    /// A `diagonal` of 1 lies like `/`, and one of -1 like `\`. The clue points along it into the grid.
    fn read_little_killers(&mut self, constraint: &Json) -> Result<(), String> {
        for clue in list(constraint, "clues")? {
            let Some((place, sum)) = self.outside_clue(clue, false)? else { continue };
            let slope = required(clue, "diagonal")?;
            let direction = DIRECTIONS.iter().find(|&&(_, (down, right))| {
                *slope == Json::Number((-down * right) as f64) && place.enters((down, right), self.puzzle.square)
            });
            let (direction, _) = direction.ok_or(format!("the diagonal from {} misses the grid", place.name()))?;
            self.puzzle.add("littlekillersum", json!({"cell": place.name(), "direction": direction, "value": sum}));
        }
        Ok(())
    }

    fn read_outside_clues(&mut self, field: &str, constraint: &Json) -> Result<(), String> {
        for clue in list(constraint, "clues")? {
            let Some((place, value)) = self.outside_clue(clue, field == "sandwichsum")? else { continue };
            if ![(0, 1), (0, -1), (1, 0), (-1, 0)].into_iter().any(|step| place.enters(step, self.puzzle.square)) {
                return Err(format!("the clue at {} is beside no row or column", place.name()));
            }
            self.puzzle.add(field, json!({"cell": place.name(), "value": value.to_string()}));
        }
        Ok(())
    }

    /// `None` for a clue without a value, which is no rule.
    fn outside_clue(&self, clue: &Json, may_be_zero: bool) -> Result<Option<(Outside, usize)>, String> {
        let place = Outside::of(number(clue, "outerCell")?, self.puzzle.square)?;
        match value_of(clue)? {
            Some(0) if may_be_zero => Ok(Some((place, 0))),
            Some(0) if self.zero_is_none => Ok(None),
            Some(0) => Err(format!("the clue at {} is 0, which no digits can make", place.name())),
            value => Ok(value.map(|value| (place, value))),
        }
    }
}

fn is_on(holder: &Json, key: &str) -> bool {
    holder.get(key).is_some_and(Json::is_set)
}

fn required<'a>(holder: &'a Json, key: &str) -> Result<&'a Json, String> {
    holder.get(key).ok_or_else(|| format!("\"{key}\" is missing"))
}

fn list<'a>(holder: &'a Json, key: &str) -> Result<&'a [Json], String> {
    as_list(required(holder, key)?).map_err(|cause| format!("for \"{key}\", {cause}"))
}

fn number(holder: &Json, key: &str) -> Result<usize, String> {
    whole_number(required(holder, key)?).map_err(|cause| format!("for \"{key}\", {cause}"))
}

fn numbers(items: &[Json]) -> Result<Vec<usize>, String> {
    items.iter().map(whole_number).collect()
}

/// What neighbours without a dot, an X or a V may not make.
fn forbidden(constraint: &Json) -> Result<Vec<usize>, String> {
    if is_on(constraint, "negative") { numbers(list(constraint, "negative")?) } else { Ok(Vec::new()) }
}

fn value_of(holder: &Json) -> Result<Option<usize>, String> {
    holder.get("value").filter(|&value| *value != Json::Null).map(|_| number(holder, "value")).transpose()
}
