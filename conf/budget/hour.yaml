seconds: 3600
