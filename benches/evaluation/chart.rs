//! A grouped bar chart as SVG.

const COLOURS: [&str; 5] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#999999"];
const LEFT: f64 = 40.0;
const GROUP: f64 = 100.0;
const BASE: f64 = 290.0;
const HEIGHT: f64 = 220.0;

/// Each series has one value for each group.
pub fn bars(title: &str, groups: &[&str], series: &[(&str, Vec<f64>)]) -> String {
    let width = LEFT + GROUP * groups.len() as f64 + 10.0;
    let highest = series
        .iter()
        .flat_map(|(_, values)| values)
        .fold(1.0, |a: f64, &b| a.max(b));
    let step = 5.0 * (highest / 30.0).ceil();
    let lines = (highest / step).ceil();
    let scale = HEIGHT / (lines * step);
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!(r#"<text x="{x}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
    };
    let rectangle = |x: f64, y: f64, width: f64, height: f64, fill: &str| {
        format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}"/>"#
        )
    };

    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} 320" font-family="sans-serif" font-size="12" role="img">"#
        ),
        format!("<title>{title}</title>"),
        rectangle(0.0, 0.0, width, 320.0, "white"),
        text(LEFT, 22.0, "start", title),
    ];
    for value in (0..=lines as u32).map(|line| f64::from(line) * step) {
        parts.push(rectangle(
            LEFT,
            BASE - value * scale,
            width - LEFT - 10.0,
            1.0,
            "#dddddd",
        ));
        parts.push(text(
            LEFT - 6.0,
            BASE - value * scale + 4.0,
            "end",
            &value.to_string(),
        ));
    }
    let bar = (GROUP - 20.0) / series.len() as f64;
    for (index, ((name, values), colour)) in series.iter().zip(COLOURS).enumerate() {
        let legend = LEFT + 130.0 * index as f64;
        parts.extend([
            rectangle(legend, 36.0, 12.0, 12.0, colour),
            text(legend + 17.0, 46.0, "start", name),
        ]);
        for (group, value) in values.iter().enumerate() {
            let x = LEFT + GROUP * group as f64 + 10.0 + bar * index as f64;
            parts.push(rectangle(
                x,
                BASE - value * scale,
                bar - 1.0,
                value * scale,
                colour,
            ));
        }
    }
    for (index, group) in groups.iter().enumerate() {
        parts.push(text(
            LEFT + GROUP * (index as f64 + 0.5),
            BASE + 18.0,
            "middle",
            group,
        ));
    }
    parts.join("\n") + "\n</svg>\n"
}
