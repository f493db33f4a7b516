base part
