package generators

func boxFamilies() []Family { return nil }
