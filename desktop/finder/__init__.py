"""Finding the rate: the quick-quote bar, Where? and Which rate?"""
