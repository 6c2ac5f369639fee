seconds: 5
