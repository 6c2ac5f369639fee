# Stop when doubling the generations gains less than 1%, and after 30 s at the latest.
seconds: null
generations: null
