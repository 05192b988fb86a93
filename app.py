"""The gsviz app: `streamlit run app.py`."""

from gsviz.ui.page import show_page

show_page()
