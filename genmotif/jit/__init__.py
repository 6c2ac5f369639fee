"""How kernels are compiled, and their arrays and random stream."""
