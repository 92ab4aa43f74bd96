package org.example.ode;

public class Gill extends Stepper {
    private static final double ROOT = Math.sqrt(2.0);

    private static final double[] STEP_C = { 1.0 / 2.0, 1.0 / 2.0, 1.0 };
    private static final double[][] STEP_A = {
        { 1.0 / 2.0 },
        { (ROOT - 1.0) / 2.0, (2.0 - ROOT) / 2.0 },
        { 0.0, -ROOT / 2.0, (2.0 + ROOT) / 2.0 }
    };
    private static final double[] STEP_B = { 1.0 / 6.0, (2.0 - ROOT) / 6.0, (2.0 + ROOT) / 6.0, 1.0 / 6.0 };

    public Gill(final double step) {
        super("Gill", STEP_C, STEP_A, STEP_B, step);
    }
}

class Kutta<T extends Element<T>> extends FieldStepper<T> {
    private static final double E1 = 1.0 / 6.0;
    private static final double E2 = -1.0 / 3.0;
    private static final double E3 = 1.0 / 6.0;

    @Override
    public T[][] getA() {
        final T[][] a = Arrays.buildArray(getField(), 2, -1);
        a[0][0] = fraction(1, 2);
        a[1][0] = fraction(-1, 1);
        a[1][1] = fraction(2, 1);
        return a;
    }

    @Override
    public double[] getB() {
        return new double[] { 1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0 };
    }
}
