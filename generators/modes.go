package generators

func modeFamilies() []Family { return nil }
