//! Numbers as people write them: either decimal mark, and digits in groups of three.

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Decimal {
    Point,
    Comma,
}

impl Decimal {
    pub fn mark(self) -> char {
        if self == Decimal::Point { '.' } else { ',' }
    }
}

/// What spreadsheets, R and databases write for no value.
pub fn is_missing(text: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "NaN", "NULL", "<NA>", "\\N"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The value of `text` under one decimal mark, and whether its digits are grouped.
fn reading(text: &str, decimal: Decimal) -> Option<(f64, bool)> {
    let (sign, digits) = match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let (whole, tail) = digits.split_at(digits.find([decimal.mark(), 'e', 'E']).unwrap_or(digits.len()));
    let separator = whole.chars().find(|letter| !letter.is_ascii_digit());
    let mut plain = String::with_capacity(digits.len());
    match separator {
        None => plain.push_str(whole),
        Some(separator @ (',' | '.' | ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')) => {
            for (index, group) in whole.split(separator).enumerate() {
                let leads = (1..=3).contains(&group.len()) && !group.starts_with('0');
                let fits = if index == 0 { leads } else { group.len() == 3 };
                (fits && group.bytes().all(|byte| byte.is_ascii_digit())).then_some(())?;
                plain.push_str(group);
            }
        }
        Some(_) => return None,
    }
    if separator.is_some() && tail.contains(['e', 'E']) {
        return None;
    }
    plain.extend(tail.chars().map(|letter| if letter == decimal.mark() { '.' } else { letter }));
    let value: f64 = fast_float2::parse(&plain).ok()?;
    value.is_finite().then_some((sign * value, separator.is_some()))
}

/// Whether `text` is like 1.234: a decimal, or a thousand and more.
pub fn has_doubtful_point(text: &str) -> bool {
    text.contains('.') && reading(text, Decimal::Point).and(reading(text, Decimal::Comma)).is_some()
}

/// How many cells can be read with only one of the decimal marks.
#[derive(Debug, Clone, Copy, Default)]
pub struct Evidence {
    point: usize,
    comma: usize,
    grouped: bool,
}

impl Evidence {
    pub fn of<Text: AsRef<str>>(cells: impl IntoIterator<Item = Text>) -> Self {
        let mut evidence = Evidence::default();
        for text in cells {
            let text = text.as_ref().trim();
            match (reading(text, Decimal::Point), reading(text, Decimal::Comma)) {
                (Some((_, grouped)), None) => evidence = evidence.and(1, 0, grouped),
                (None, Some((_, grouped))) => evidence = evidence.and(0, 1, grouped),
                _ => {}
            }
        }
        evidence
    }

    fn and(self, point: usize, comma: usize, grouped: bool) -> Self {
        Evidence { point: self.point + point, comma: self.comma + comma, grouped: self.grouped || grouped }
    }

    pub fn decimal(&self) -> Option<Decimal> {
        (self.point + self.comma > 0).then_some(if self.comma > self.point {
            Decimal::Comma
        } else {
            Decimal::Point
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unreadable {
    Missing,
    NotANumber,
    /// A number, but with the decimal mark that its column does not use.
    OtherMark,
    Ambiguous,
    /// An angle whose hemisphere belongs to the other coordinate.
    OtherAxis,
}

/// How one column writes its numbers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Style {
    /// The decimal mark is known, and so is whether the other mark may separate thousands.
    Known { decimal: Decimal, grouped: bool },
    /// Nothing shows the mark. 1.234 is then a decimal, and 1,234 is one if `comma_is_decimal`.
    Open { comma_is_decimal: bool },
}

impl Style {
    /// The style that a column's own cells show, or else `fallback`.
    pub fn shown_by(evidence: Evidence, fallback: Style) -> Style {
        evidence.decimal().map_or(fallback, |decimal| Style::Known { decimal, grouped: evidence.grouped })
    }

    pub fn decimal(self) -> Option<Decimal> {
        if let Style::Known { decimal, .. } = self { Some(decimal) } else { None }
    }

    pub fn read(self, text: &str) -> Result<f64, Unreadable> {
        let text = text.trim();
        let [point, comma] = [Decimal::Point, Decimal::Comma].map(|mark| reading(text, mark));
        match (self, point, comma) {
            (_, None, None) if is_missing(text) => Err(Unreadable::Missing),
            (_, None, None) => Err(Unreadable::NotANumber),
            (_, Some((a, _)), Some((b, _))) if a == b => Ok(a),
            (Style::Known { decimal, grouped }, ..) => {
                let (own, other) = if decimal == Decimal::Point { (point, comma) } else { (comma, point) };
                match own.ok_or(Unreadable::OtherMark)? {
                    (_, true) if other.is_some() && !grouped => Err(Unreadable::Ambiguous),
                    (value, _) => Ok(value),
                }
            }
            (Style::Open { comma_is_decimal }, Some((_, true)), Some((value, _))) => {
                if comma_is_decimal {
                    Ok(value)
                } else {
                    Err(Unreadable::Ambiguous)
                }
            }
            (_, Some((value, _)), _) | (_, _, Some((value, _))) => Ok(value),
        }
    }
}
