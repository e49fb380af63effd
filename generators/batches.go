package generators

func batchFamilies() []Family { return nil }
