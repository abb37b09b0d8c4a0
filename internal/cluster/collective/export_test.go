package collective

func init() { chunkBytes = 5 }
