impl Pair {
    pub fn new() -> Self {
        Pair {
            a: vec![vec![1.0 / 2.0], vec![0.0, 3.0 / 4.0], vec![2.0 / 9.0, 1.0 / 3.0, 4.0 / 9.0]],
            c: [0.0, 0.5, 0.75, 1.0],
            d: [1.0, -1.0, -1.0, 1.0],
            e: [-5.0 / 72.0, 1.0 / 12.0, 1.0 / 9.0, -1.0 / 8.0],
        }
    }
    pub fn a(&self, i: usize, j: usize) -> f64 {
        self.a[i - 2][j - 1]
    }
}

pub mod heun {
    pub const A: [[f64; 2]; 2] = [[0.0; 2], [1.0, 0.0]];
    pub const B: &'static [f64] = &[0.5; 2];
}
