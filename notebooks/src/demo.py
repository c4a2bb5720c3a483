# %%
import asa_core as asa

asa.demo()
