/* a[9][9] = 1; */
table->A[1][0] = RCONST(1.0) / RCONST(2.0);
table->A[2][1] = 0.75;  // a[2][0] = 5
table->A[3][0] = 2.0/9.0; table->A[3][1] = 1.0L/3; table->A[3][2] = (double)4/9;
table->b[0] = 2./9; table->b[1] = 1./3; table->b[2] = 4./9;
table->d[0] = 7./24; table->d[1] = .25f; table->d[2] = 1./3; table->d[3] = .125;
