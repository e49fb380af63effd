package generators

func budgetFamilies() []Family { return nil }
