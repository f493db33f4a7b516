base layout
