package generators

func itemFamilies() []Family { return nil }
