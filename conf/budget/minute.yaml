seconds: 60
