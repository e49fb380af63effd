package generators

func chainFamilies() []Family { return nil }
