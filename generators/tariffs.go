package generators

func tariffFamilies() []Family { return nil }
