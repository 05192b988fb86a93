"""The Streamlit page. Nothing outside this package imports Streamlit."""
