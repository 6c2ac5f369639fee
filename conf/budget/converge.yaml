# Stop when doubling the generations gains little, and after 30 s at the latest.
seconds: null
generations: null
