//! The textbook's layout: a matrix of costs, with the supplies in a column at one side and the demands in a row above or
//! below.
//!
//! ```text
//!         X   Y   supply
//! A       7   4   25
//! B       5   8   35
//! demand  20  40
//! ```
//!
//! Rows of words are first laid in columns, in each way that fits. From then on only columns count.

use std::ops::Range;

use super::Origin;
use super::matrix::{column_names, source_names};
use crate::format::read::table::blocks::{Block, has_colon};
use crate::format::read::table::draft::{
    Accepted, Declined, Draft, Evidence, HowFar, LayoutResult, Site, USUAL_LAYOUT,
};
use crate::format::read::table::fields::{Field, Row, are_counted};
use crate::format::read::table::labels::Role;
use crate::format::read::table::numbers::Numbers;
use crate::format::read::unused::has_digits;
use crate::format::write::MAXIMISE;
use crate::tableau::{Decimal, MAX_LINES};

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    First,
    Last,
}

impl End {
    fn word(self) -> &'static str {
        if self == Self::First { "first" } else { "last" }
    }
}

/// A block, parted into its sources and its row of demands.
#[derive(Clone)]
struct SourcesAndDemands<'a> {
    heading: Option<&'a Row>,
    sources: Vec<Row>,
    demands: Row,
    demands_at: End,
    /// Its columns were there in the input, or a label or the spacing shows them.
    are_columns_stated: bool,
    notices: Vec<String>,
}

pub(super) fn read(block: Block, origin: Origin) -> Vec<LayoutResult> {
    let [first, .., last] = block.rows else {
        let cause = format!("this row of numbers stands alone; {USUAL_LAYOUT}");
        return vec![Err(Declined::at_line(HowFar::Shape, block.rows[0].line, cause))];
    };
    if block.rows.len() > MAX_LINES + 1 {
        return vec![Err(Declined::too_large(block.rows.len() - 1, first.cells().len().saturating_sub(1)))];
    }
    let is_labelled = |row: &Row| row.role() == Some(Role::Demand);
    let may_be_first = is_labelled(first) || first.name().is_none() && !are_counted(first.values());
    let mut attempts = Vec::new();
    for (demands_at, is_possible) in
        [(End::Last, !is_labelled(first)), (End::First, may_be_first && !is_labelled(last))]
    {
        let (demands, sources) = match demands_at {
            End::First => (first, &block.rows[1..]),
            End::Last => (last, &block.rows[..block.rows.len() - 1]),
        };
        if !(is_possible || is_labelled(demands)) || !belong_together(sources, demands) {
            continue;
        }
        let parts = SourcesAndDemands {
            heading: block.heading,
            sources: sources.to_vec(),
            demands: demands.clone(),
            demands_at,
            are_columns_stated: true,
            notices: Vec::new(),
        };
        match parts.in_columns() {
            Ok(ways) => {
                attempts.extend(ways.iter().map(|parts| parts.read(origin)));
                attempts.extend(ways.iter().filter_map(|parts| parts.read_with_corner_first(origin)).map(Ok));
            }
            Err(declined) => attempts.push(Err(declined)),
        }
    }
    attempts
}

/// The sources are of one kind, none of them alone is called the demands, and the demands are no remark such as
/// `Total cost: 1020`.
fn belong_together(sources: &[Row], demands: &Row) -> bool {
    let is_labelled = |row: &Row| row.role() == Some(Role::Demand);
    let is_like_first =
        |row: &Row| has_colon(row) == has_colon(&sources[0]) && is_labelled(row) == is_labelled(&sources[0]);
    let is_written_otherwise =
        has_colon(demands) != has_colon(&sources[0]) || sources[0].has_columns && !demands.has_columns;
    let is_remark = demands.name().is_some() && !is_labelled(demands) && is_written_otherwise;
    sources.iter().all(is_like_first)
        && !is_remark
        && (is_labelled(demands) || sources.len() > 1 || !is_labelled(&sources[0]))
}

impl SourcesAndDemands<'_> {
    fn has_label(&self) -> bool {
        self.demands.role() == Some(Role::Demand)
    }

    fn in_columns(self) -> Result<Vec<Self>, Declined> {
        let left = self.sources.iter().map(|row| row.value_columns().start).min().unwrap_or(0);
        let has_columns = self.sources.iter().chain([&self.demands]).all(|row| row.has_columns);
        // Without a label, the demands may start under the names.
        let is_under_names = self.demands.value_columns().start < left
            && self.demands.name().is_none()
            && self.demands.cells().len() > 1;
        if has_columns && !is_under_names { Ok(self.without_spacers()) } else { self.laid_in_columns() }
    }

    /// A column without values may stand before the supplies, or between this table and another beside it.
    fn without_spacers(self) -> Vec<Self> {
        let rows = || self.sources.iter().chain([&self.demands]);
        let left = rows().map(|row| row.value_columns().start).min().unwrap_or(0);
        let right = rows().map(|row| row.value_columns().end).max().unwrap_or(0).min(left + 4 * MAX_LINES);
        let is_spacer =
            |&column: &usize| rows().chain(self.heading).all(|row| row.fields.get(column).is_none_or(Field::is_empty));
        let spacers: Vec<usize> = (left..right).filter(is_spacer).collect();
        if spacers.is_empty() {
            return vec![self];
        }
        let cut_at = |end: usize| {
            let mut parts = self.clone();
            for row in parts.sources.iter_mut().chain([&mut parts.demands]) {
                row.fields.truncate(end);
                row.fields.retain(|field| !spacers.contains(&(field.column - 1)));
            }
            parts
        };
        let supplies = self.headed_column(Role::Supply).unwrap_or(0);
        spacers.iter().copied().filter(|&spacer| spacer > supplies).take(3).chain([usize::MAX]).map(cut_at).collect()
    }

    /// Column 0 gets the names. The demands go under the first costs or under the last, and a source's first number may
    /// be the 1 of "Plant 1".
    fn laid_in_columns(self) -> Result<Vec<Self>, Declined> {
        let width = self.width()?;
        let demands = self.demands.cells().len();
        if self.demands.note().is_some() && demands == 1 && !self.has_label() {
            return Err(Declined::not_this_layout());
        }
        let mut ways = Vec::new();
        if self.are_names_numbered(width) {
            let mut parts = self.laid(1, 0);
            let is_certain = demands + 2 == width
                && self.are_sources_called_alike()
                && are_counted(self.sources.iter().map(|row| &row.cells()[0]));
            parts
                .notices
                .extend((!is_certain).then(|| "the first number of each source was taken as part of its name".into()));
            return Ok(vec![parts]);
        }
        if demands + 1 != width && demands != width {
            let cause = format!("this row has {demands} demands, but a source has {} costs and a supply", width - 1);
            let progress = if self.has_label() { HowFar::Stated } else { HowFar::Shape };
            return Err(Declined::at_line(progress, self.demands.line, cause));
        }
        let stated = self.stated_end_of_supplies();
        for end in [End::Last, End::First].into_iter().filter(|&end| stated.is_none_or(|stated| stated == end)) {
            let mut parts = self.laid(0, usize::from(end == End::First && demands < width));
            parts.are_columns_stated = stated.is_some();
            ways.push(parts);
        }
        ways.truncate(if demands == width { 1 } else { 2 });
        Ok(ways)
    }

    /// The number of cells that every source has.
    fn width(&self) -> Result<usize, Declined> {
        let widths = || self.sources.iter().map(|row| row.cells().len());
        let count = |width: usize| widths().filter(|&other| other == width).count();
        let fits_demands = |width: usize| width == self.demands.cells().len() + 1;
        let width = widths().max_by_key(|&width| (count(width), fits_demands(width))).unwrap_or(0);
        match self.sources.iter().find(|row| row.cells().len() != width) {
            Some(odd) => {
                let cause = format!("this row has {} numbers, but other sources have {width}", odd.cells().len());
                let progress = if self.has_label() { HowFar::Stated } else { HowFar::Shape };
                Err(Declined::at_line(progress, odd.line, cause))
            }
            None if width < 2 => Err(Declined::not_this_layout()),
            None => Ok(width),
        }
    }

    /// The first `numbers_in_name` values of a source go to its name, and the demands start after `indent` columns.
    fn laid(&self, numbers_in_name: usize, indent: usize) -> Self {
        let lay = |row: &Row, numbers_in_name: usize, indent: usize| {
            let cells = row.value_columns();
            let start = cells.start + numbers_in_name;
            let mut name = Field::joined(&row.fields[..start]).unwrap_or_else(|| Field::missing(row.line, 0));
            if numbers_in_name > 0 && row.name().is_none() {
                name.text = format!("S{}", name.text).into();
            }
            let mut fields = vec![name];
            fields.resize(1 + indent, Field::missing(row.line, 0));
            fields.extend_from_slice(&row.fields[start..cells.end]);
            Row { fields, has_columns: false, ..*row }
        };
        let sources = self.sources.iter().map(|row| lay(row, numbers_in_name, 0)).collect();
        Self { sources, demands: lay(&self.demands, 0, indent), notices: self.notices.clone(), ..*self }
    }

    /// As "Plant 1" and "Plant 2" are, up to their numbers.
    fn are_sources_called_alike(&self) -> bool {
        let name = |row: &Row| row.name().map(|name| name.text);
        self.sources.len() > 1
            && self.sources.iter().all(|row| name(row).is_some() && name(row) == name(&self.sources[0]))
    }

    /// Before the numbers, or else in the column after them.
    fn names(&self, numbers: Range<usize>) -> Vec<Option<Field>> {
        let before = source_names(&self.sources, numbers.start);
        let after: Vec<Field> = self.sources.iter().map(|row| row.get(numbers.end)).collect();
        let is_name = |field: &Field| {
            field.text.starts_with(char::is_alphabetic)
                && after.iter().filter(|other| other.text == field.text).count() == 1
        };
        if before.iter().all(Option::is_none) && after.len() > 1 && after.iter().all(is_name) {
            after.into_iter().map(Some).collect()
        } else {
            before
        }
    }

    /// They are if the demands are then as many as the costs, or end in the table's total.
    fn are_names_numbered(&self, width: usize) -> bool {
        let firsts = || self.sources.iter().map(|row| &row.cells()[0]);
        let name = |row: &Row| row.name().map(|name| name.text);
        let are_several = self.sources.len() > 1;
        let share_a_word = self.are_sources_called_alike();
        let are_words =
            self.sources.iter().all(|row| name(row).is_some_and(|name| name.ends_with(char::is_alphabetic)));
        let number = |field: &Field| field.text.parse().unwrap_or(f64::NAN);
        let Some((corner, demands)) = self.demands.cells().split_last() else { return false };
        let supply: f64 = self.sources.iter().map(|row| number(&row.cells()[width - 1])).sum();
        let totals =
            [supply, demands.iter().map(number).sum()].iter().filter(|&&total| total == number(corner)).count();
        let are_numbers_alone =
            self.has_label() && self.sources.iter().all(|row| name(row).is_none()) && are_counted(firsts());
        let ends_in_total =
            are_several && ((share_a_word || are_numbers_alone) && totals > 0 || are_words && totals > 1);
        let is_one_short = demands.len() + 3 == width && (share_a_word || are_counted(firsts()));
        width >= 3
            && firsts().all(|first| first.as_count().is_some())
            && (is_one_short || demands.len() + 2 == width && ends_in_total)
    }

    /// By the heading, or by demands that are indented to stand under the last numbers of each source.
    fn stated_end_of_supplies(&self) -> Option<End> {
        let heading: Vec<&Field> = self.heading.into_iter().flat_map(Row::filled).collect();
        let demands = self.demands.cells();
        let stand_under = |cells: &[Field]| {
            let is_under =
                |(one, other): (&Field, &Field)| one.span.end == other.span.end || one.span.start == other.span.start;
            !demands[0].span.is_empty() && demands.iter().zip(cells).all(is_under)
        };
        let is_indented = self.demands.name().is_none()
            && self.sources.iter().all(|row| row.name().is_none() && stand_under(&row.cells()[1..]));
        match heading.iter().rposition(|word| word.role() == Some(Role::Supply)) {
            Some(at) if at < 2 && heading.len() == at + 1 + demands.len() => Some(End::First),
            Some(at) if at > 0 => Some(End::Last),
            _ => is_indented.then_some(End::First),
        }
    }

    /// The column that the heading calls the supplies, or the demands.
    fn headed_column(&self, role: Role) -> Option<usize> {
        let heading = self.heading.filter(|heading| heading.has_columns && self.demands.has_columns)?;
        let has_column = |field: &Field| self.sources[0].fields.iter().position(|it| it.column == field.column);
        heading.fields.iter().filter(|field| field.role() == Some(role)).filter_map(has_column).find(|&column| {
            let is_name = |row: &Row| column < row.value_columns().start;
            !self.sources.iter().all(is_name)
                && (column > self.demands.value_columns().start || self.demands.get(column).is_empty())
        })
    }

    /// The columns of the costs, and that of the supplies.
    fn columns(&self) -> (Range<usize>, usize) {
        let demands = self.demands.value_columns();
        let mut left = self.sources.iter().map(|row| row.value_columns().start).fold(demands.start, usize::min);
        let mut right = self.sources.iter().map(|row| row.value_columns().end).max().unwrap_or(0).max(left + 1);
        // Supplies with a unit are no numbers, but must not leave their place to the last costs.
        let headed = self.headed_column(Role::Supply);
        let is_amount = |field: Field| has_digits(&field.text) && (headed.is_none_or(|headed| headed >= right));
        right += usize::from(self.sources.iter().all(|row| is_amount(row.get(right))) && demands.end >= right);
        let first_column = || self.sources.iter().filter_map(|row| row.fields.get(left));
        let may_be_names = are_counted(first_column()) && self.demands.has_columns;
        let is_indented = demands.end >= right && demands.start > left && !may_be_names;
        if headed.map_or(is_indented, |column| column < demands.start) {
            let supplies = headed.unwrap_or(demands.start - 1);
            return (supplies + 1..right.max(demands.end), supplies);
        }
        // Numbers over the label of the demands are names, and so are numbers that only count the rows.
        let are_only_names = may_be_names && self.sources.iter().all(|row| row.name().is_none());
        let label = self.demands.fields[..demands.start].iter().rposition(|field| !field.is_empty());
        left = left.max(label.map_or(0, |label| label + 1)).max(if are_only_names {
            demands.start.min(left + 1)
        } else {
            0
        });
        let supplies = headed.unwrap_or(right - 1);
        (left..supplies.max(left), supplies)
    }

    fn read(&self, origin: Origin) -> LayoutResult {
        let (costs, supplies) = self.columns();
        let supplies_at = if supplies < costs.start { End::First } else { End::Last };

        self.check_shape(&costs, supplies)?;

        let names = self.names(costs.start.min(supplies)..costs.end.max(supplies + 1));
        let source = |(row, name): (&Row, _)| Site { name, amount: Some(row.get(supplies)) };
        let first_row = &self.sources[0];
        let headings = column_names(
            self.heading,
            &costs.clone().map(|at| first_row.get(at)).collect::<Vec<_>>(),
            first_row.has_columns,
        );
        let destination = |(column, name)| Site { name, amount: Some(self.demands.get(column)) };
        let mut draft = Draft::of_rows(
            self.sources.iter().zip(names).map(source).collect(),
            costs.clone().zip(headings).map(destination).collect(),
            self.sources.iter().map(|row| costs.clone().map(|column| row.get(column)).collect()),
        );
        let heading_words = || self.heading.into_iter().flat_map(Row::filled);
        let is_headed = heading_words().skip(1).any(|word| word.role() == Some(Role::Supply));
        draft.maximises = heading_words().next().is_some_and(|corner| &*corner.text == MAXIMISE);
        draft.also_used.extend(self.demands.name());
        draft.notices = self.notices.clone();
        draft.evidence = match (self.demands_at, supplies_at) {
            _ if self.has_label() && (self.are_columns_stated || supplies_at == End::Last) => Evidence::Stated,
            (End::Last, End::Last) if is_headed => Evidence::Stated,
            (End::Last, End::Last) => Evidence::Usual,
            (_, End::First) if self.are_columns_stated => Evidence::Stated,
            _ => Evidence::Fits,
        };
        let is_transposed = self.demands.role() == Some(Role::Supply)
            && heading_words().next_back().is_some_and(|word| word.role() == Some(Role::Demand));
        let (rows, columns) = if is_transposed { ("supplies", "demands") } else { ("demands", "supplies") };
        draft.layout = format!(
            "with its {columns} in the {} column and its {rows} in the {} row",
            supplies_at.word(),
            self.demands_at.word()
        );
        if is_transposed {
            draft = Draft { evidence: Evidence::Stated, ..draft.transposed() };
        }
        let accepted = draft.accept(origin.delimiter).map_err(|declined| self.weakened(declined))?;
        let accepted = self.with_corner(accepted, self.demands.get(supplies), origin)?.weighed();
        // Every usual table could also have its supplies first. That is worth a thought only if they balance there.
        let is_idle =
            (self.demands_at, supplies_at) == (End::Last, End::First) && accepted.draft.evidence == Evidence::Fits;
        if is_idle { Err(Declined::not_this_layout()) } else { Ok(accepted) }
    }

    /// The supplies come first, and the demands after a corner with 0 or their total. Only a balance shows that.
    fn read_with_corner_first(&self, origin: Origin) -> Option<Accepted> {
        let columns = self.demands.value_columns();
        if self.sources.len() < 2 || self.sources.iter().any(|row| row.value_columns() != columns) {
            return None;
        }
        let mut parts = Self { are_columns_stated: false, ..self.clone() };
        let place = parts.demands.fields.get_mut(columns.start)?;
        let blank = Field::missing(place.line, place.column);
        let corner = std::mem::replace(place, blank);
        let mut accepted = parts.read(origin).ok().filter(Accepted::is_balanced)?;
        let total = Numbers::of(accepted.draft.numbers(), origin.delimiter).read(&corner).ok()?;
        // The distances between some places have a diagonal of zeros, and balance too.
        let is_distances = accepted.table.costs.iter().enumerate().all(|(at, row)| row.get(at) == Some(&Some(total)));
        let fits = total == accepted.table.total_supply() || total == Decimal::ZERO && !is_distances;
        accepted.draft.also_used.push(corner);
        fits.then_some(accepted)
    }

    /// A fault in a layout that nothing speaks for says little.
    fn weakened(&self, declined: Declined) -> Declined {
        let is_doubtful = self.demands_at == End::First && declined.progress == HowFar::Field;
        if is_doubtful { Declined { progress: HowFar::Shape, ..declined } } else { declined }
    }

    fn check_shape(&self, costs: &Range<usize>, supplies: usize) -> Result<(), Declined> {
        let progress = if self.has_label() { HowFar::Stated } else { HowFar::Shape };
        if costs.is_empty() {
            let cause = format!("no column of supplies stands beside these demands; {USUAL_LAYOUT}");
            return Err(Declined::at_line(progress, self.demands.line, cause));
        }
        let is_headed = self.headed_column(Role::Supply).is_some();
        match self.demands.fields.iter().skip(costs.end.max(supplies + 1)).find(|field| field.is_number()) {
            Some(extra) if !is_headed => Err(Declined::at_field(progress, extra, "no costs stand over this demand")),
            _ => Ok(()),
        }
    }

    /// The corner may hold a total or a 0. Any other number there means that the margins are missing.
    fn with_corner(&self, mut accepted: Accepted, corner: Field, origin: Origin) -> LayoutResult {
        if !corner.is_number() {
            return Ok(accepted);
        }
        let total = Numbers::of(accepted.draft.numbers(), origin.delimiter).read(&corner).ok();
        let totals = [accepted.table.total_supply(), accepted.table.total_demand()];
        let matches = totals.iter().filter(|&&other| Some(other) == total).count();
        let is_placeholder = total == Some(Decimal::ZERO) && (self.has_label() || accepted.is_balanced());
        if accepted.draft.evidence != Evidence::Stated && matches < 2 && self.demands.name().is_some() {
            // A named row whose last number is a total by chance.
            accepted.draft.evidence = Evidence::Fits;
        }
        let cause = format!("the corner ({}) is the total of neither the supplies nor the demands", corner.shown());
        if matches == 0 && !is_placeholder {
            let is_headed = self.heading.is_some_and(|row| row.filled().any(|it| it.role() == Some(Role::Supply)));
            if !self.has_label() && !is_headed {
                let cause = format!(
                    "no supplies and demands were found for these numbers; {USUAL_LAYOUT}, or has them in lists under \
                     \"Supply:\" and \"Demand:\""
                );
                return Err(Declined::at_line(HowFar::Shape, self.sources[0].line, cause));
            } else if !(self.has_label() && is_headed) {
                let cause = format!("the supplies or demands seem to be missing, since {cause}; {USUAL_LAYOUT}");
                return Err(Declined::at_field(HowFar::Stated, &corner, &cause));
            }
            accepted.draft.notices.push(format!("{cause}, and was left out"));
        }
        accepted.draft.also_used.push(corner);
        Ok(accepted)
    }
}
