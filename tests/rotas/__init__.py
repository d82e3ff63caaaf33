"""Seeded rotas as people lay them out, for check_rotas.py. Nothing here is shared with the reader."""
