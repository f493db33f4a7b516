base list
