globex part
