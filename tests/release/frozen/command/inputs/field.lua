return require("scntex").noise { scale = 2 }:unit():clamp()
