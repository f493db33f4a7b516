globex list
