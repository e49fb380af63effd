package generators

func energyFamilies() []Family { return nil }
