//! Axis-aligned boxes.

/// A closed box.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    pub x0: f64,
    pub x1: f64,
    pub y0: f64,
    pub y1: f64,
}

impl Bounds {
    pub const EMPTY: Bounds =
        Bounds { x0: f64::INFINITY, x1: f64::NEG_INFINITY, y0: f64::INFINITY, y1: f64::NEG_INFINITY };

    /// The smallest box around `places`.
    pub fn around(places: impl IntoIterator<Item = [f64; 2]>) -> Bounds {
        places.into_iter().fold(Bounds::EMPTY, |b, [x, y]| Bounds {
            x0: if x < b.x0 { x } else { b.x0 },
            x1: if x > b.x1 { x } else { b.x1 },
            y0: if y < b.y0 { y } else { b.y0 },
            y1: if y > b.y1 { y } else { b.y1 },
        })
    }

    pub fn width(&self) -> f64 {
        self.x1 - self.x0
    }

    pub fn height(&self) -> f64 {
        self.y1 - self.y0
    }

    pub fn centre(&self) -> [f64; 2] {
        [self.x0 + self.width() / 2.0, self.y0 + self.height() / 2.0]
    }

    pub fn corners(&self) -> [[f64; 2]; 4] {
        [[self.x0, self.y0], [self.x1, self.y0], [self.x1, self.y1], [self.x0, self.y1]]
    }

    /// False for NaN.
    #[inline(always)]
    pub fn contains(&self, x: f64, y: f64) -> bool {
        (x >= self.x0) & (x <= self.x1) & (y >= self.y0) & (y <= self.y1)
    }

    /// The square of the distance from a place to the box.
    #[inline(always)]
    pub fn squared_distance(&self, x: f64, y: f64) -> f64 {
        let (dx, dy) = ((self.x0 - x).max(x - self.x1).max(0.0), (self.y0 - y).max(y - self.y1).max(0.0));
        dx * dx + dy * dy
    }

    pub fn grown(&self, dx: f64, dy: f64) -> Bounds {
        Bounds { x0: self.x0 - dx, x1: self.x1 + dx, y0: self.y0 - dy, y1: self.y1 + dy }
    }

    pub fn union(&self, other: &Bounds) -> Bounds {
        let (x0, x1) = (self.x0.min(other.x0), self.x1.max(other.x1));
        Bounds { x0, x1, y0: self.y0.min(other.y0), y1: self.y1.max(other.y1) }
    }
}
