"""What can be asked of the elastic curve: deflections and slopes between the joints."""
