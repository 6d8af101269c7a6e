//! The lesson's classic problem, as a transportation tableau.

use ratatui::layout::Rect;

use crate::app::App;
use crate::app::lesson::Lesson;
use crate::transport::shipping::{BAKERIES, COSTS, MILLS, total};
use crate::ui::widgets::canvas::Canvas;
use crate::ui::widgets::theme::{FAINT, PLAIN, SOLVED, STRONG};

const LABEL: u16 = 12;
const COLUMN: u16 = 12;

pub(in crate::ui) fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let plan = app.lesson().and_then(Lesson::shipping);
    let x_of = |bakery: usize| LABEL + bakery as u16 * COLUMN;
    let demand_y = 3 + MILLS.len() as u16;
    canvas.put(area, 0, 1, "Cost of one sack on each route", STRONG);
    canvas.put(area, x_of(BAKERIES.len()), 2, "supply", FAINT);
    canvas.put(area, 0, demand_y, "demand", FAINT);
    for (bakery, (name, demand)) in BAKERIES.into_iter().enumerate() {
        canvas.put(area, x_of(bakery), 2, name, PLAIN);
        canvas.put(area, x_of(bakery), demand_y, &demand.to_string(), FAINT);
    }
    for (y, (mill, (name, supply))) in (3..).zip(MILLS.into_iter().enumerate()) {
        canvas.put(area, 0, y, name, PLAIN);
        canvas.put(area, x_of(BAKERIES.len()), y, &supply.to_string(), FAINT);
        for (bakery, cost) in COSTS[mill].into_iter().enumerate() {
            let x = canvas.put(area, x_of(bakery), y, &cost.to_string(), STRONG);
            if let Some(sacks) = plan.map(|plan| plan[mill][bakery]).filter(|&sacks| sacks > 0) {
                canvas.put(area, x + 1, y, &format!("(send {sacks})"), SOLVED);
            }
        }
    }
    if let Some(plan) = plan {
        canvas.put(area, 0, demand_y + 2, &format!("CBC's plan costs z = {}.", total(&plan)), SOLVED);
    }
}
