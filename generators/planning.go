package generators

func planningFamilies() []Family { return nil }
