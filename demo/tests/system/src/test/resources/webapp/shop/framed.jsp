base content
