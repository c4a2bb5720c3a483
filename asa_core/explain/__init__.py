"""The sentences, the order of the steps and the choice of figure. There is no arithmetic here."""
