package generators

func serialFamilies() []Family { return nil }
